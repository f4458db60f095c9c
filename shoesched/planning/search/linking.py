"""Has numba optimise the search once, whole, which halves the time that it takes to compile.

Left alone, it optimises every function and makes machine code for it, then does both again within
each caller. This leans on numba's internals, so `compiler` does without it on other versions.
"""

from types import SimpleNamespace
from typing import Any

from llvmlite.binding import create_pass_builder, create_pipeline_tuning_options
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Part(JITCodeLibrary):
    """A function that only kernels call. It is kept as it is, for them to link."""

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._finalized = True
        return 0

    @property
    def codegen(self) -> Any:
        """With no machine code, it has nowhere to keep the environment that numba hands it."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout


class _Whole(JITCodeLibrary):
    _optimize_functions = _Part._optimize_functions

    def finalize(self) -> None:
        # Callers come first, because the linker drops what nothing has yet asked for.
        self._linking_libraries = [*reversed(_callees_first(self, {}))][1:]
        super().finalize()  # type: ignore[no-untyped-call]

    def _optimize_final_module(self) -> None:
        # A private function can be moved into its one caller, and not compiled twice.
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr":
                function.linkage = "internal"
        tuning = create_pipeline_tuning_options(speed_level=3)
        tuning.loop_vectorization = tuning.loop_unrolling = False  # the loops are short
        builder = create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


def _callees_first(library: Any, found: dict[Any, None]) -> dict[Any, None]:
    if library not in found:
        for callee in library._linking_libraries if isinstance(library, _Part | _Whole) else ():
            _callees_first(callee, found)
        found[library] = None
    return found


class LinkingCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        kind = _Part if state.flags.no_cpython_wrapper else _Whole
        state.library = kind(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        return super().compile_extra(function)  # type: ignore[no-untyped-call]
