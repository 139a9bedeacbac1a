"""One description of a document to be signed, drawn as a Word file or as a page that prints."""
