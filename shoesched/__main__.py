import sys

from shoesched.cli import main

sys.exit(main())
