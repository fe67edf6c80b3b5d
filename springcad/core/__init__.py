"""What every layer shares: quantities, specs, checks, results, parts and errors."""
