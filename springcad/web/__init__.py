"""`springcad serve`: a page and an API over the same solver and exporters."""
