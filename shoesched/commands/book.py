import sys
from argparse import Namespace

from shoesched.commands.files import orders_in
from shoesched.exporting.csv_files import clean_csv


def clean(options: Namespace) -> None:
    sys.stdout.write(clean_csv(orders_in(options.orders, options)))
