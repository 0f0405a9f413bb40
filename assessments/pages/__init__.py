"""Every page of the product. A package here imports `shared`, and never another of them."""
