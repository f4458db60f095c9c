from shoesched.domain.errors import InputError
from shoesched.domain.language import tr


def decode(content: bytes) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(tr("The file is not UTF-8 text. Save it as UTF-8.")) from None
