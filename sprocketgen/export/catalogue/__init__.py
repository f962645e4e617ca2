"""The files that list a batch's parts: the index, the web page and the printed catalogue."""
