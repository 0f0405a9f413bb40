"""INEMAR's formulas as its text prints them, on the columns of MP_MOVIMENTAZIONE. In tonnes.

It shares nothing with the product. Process 25 takes the weight that 23 and 24 have.
"""

_PILES = {23: 0.74, 24: 0.35, 25: 0.11}
_EROSION = {26: 1.6e-5, 27: 7.9e-6, 28: 1.26e-6, 29: 5.1e-4, 30: 2.5e-4, 31: 3.8e-5}
_ROADS = {32: (1.38, 0.7), 33: (0.423, 0.9), 34: (0.0423, 0.9)}
_BLASTS = {35: 1, 36: 0.52, 37: 0.03}


def tabulated(factor, indicator):
    return factor * indicator * 1e-6


def emission(process, winds=(), **column):
    indicator, hours = column["VALORE_INDICATORE"], column.get("ORE_ANNUE_ATTIVITA")
    moisture, silt = column.get("PERC_UMIDITA_MATERIALE"), column.get("CONTENUTO_LIMO")
    if process in (18, 38):
        pm10 = indicator * (9.3e-4 * (column["ALTEZZA_CADUTA"] / 0.3) ** 0.7 / moisture**0.3) * 1e-3
        return pm10 if process == 18 else pm10 / 0.6
    if process in (21, 39):
        pm10 = indicator * (0.3375 * silt**1.5 / moisture**1.4) * 1e-3
        return pm10 if process == 21 else pm10 / 0.6
    if process in _PILES:
        return sum(hourly(process, indicator, moisture, hours, wind) for wind in winds)
    if process in _EROSION:
        is_high = column["ALTEZZA_CUMULO"] / column["DIAMETRO_BASE_CUMULO"] > 0.2
        assert is_high == (process <= 28)
        return indicator * column["NUMERO_MOVIMENTAZIONI_H"] * hours * _EROSION[process] * 1e-3
    if process in _ROADS:
        k, power = _ROADS[process]
        dry = (365 - column["NUMERO_GIORNI_PIOGGIA"]) / 365
        factor = k * (silt / 12) ** power * (column["PESO_MEDIO_AUTOMEZZO"] / 3) ** 0.45
        return indicator * dry * factor * hours * 1e-6 * (1 - column["PERC_ABBATTIMENTO"] / 100)
    return indicator * column["SUPERFICIE_FRONTE_ESPLOSIONE"] * _BLASTS[process] * 0.00022 * 1e-3


def hourly(process, indicator, moisture, hours, wind):
    factor = _PILES[process] * 0.0016 * (wind / 2.2) ** 1.3 / (moisture / 2) ** 1.4
    return indicator * factor * 1e-3 * hours / 8760
