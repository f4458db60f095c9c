from argparse import Namespace

from shoesched.commands.files import put_out, read_file, reconcile, sheet_in
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.reading import Choices


def clean(options: Namespace) -> None:
    reading = read_file(options.orders, sheet_in(options.orders, options), options, Choices())
    reconcile(reading)
    put_out(clean_csv(reading.orders), options, [options.orders])
