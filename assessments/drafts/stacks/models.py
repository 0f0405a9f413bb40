from assessments.models.layout import Named


class Stack(Named):
    pass
