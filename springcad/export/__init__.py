"""Writers of files. None of them knows which kind it holds."""
