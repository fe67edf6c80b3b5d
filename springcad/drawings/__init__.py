"""Drawing sheets, and outlines for cutting."""
