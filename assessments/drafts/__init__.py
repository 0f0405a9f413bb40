"""A draft as a document: the dossier file's JSON, which may still have gaps.

A change is made to the document and handed to `drafts.save`, which stores it only if the services
accept it. `rows` is the one place where documents become rows and back.
"""
