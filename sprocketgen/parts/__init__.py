"""The part's spec, and the sprocket that it describes: teeth, turned body, bore and holes."""
