"""A draft as a document: the dossier file's JSON, which may still have gaps.

Every change is made to the document, checked by the services, and then stored. `rows` is the one
place where documents become rows and back.
"""
