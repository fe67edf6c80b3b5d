"""Variable-pitch, barrel, hourglass and beehive compression springs."""
