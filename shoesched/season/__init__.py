"""What users do, one function each. The pages and the commands share these."""
