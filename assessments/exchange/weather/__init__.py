"""Reading a weather station's files.

`files.read_columns` turns any format into rows, and the rows into columns of numbers. That is the
slow part, and needs no choice of the user's. `reading.read_weather` then applies the choices.
"""
