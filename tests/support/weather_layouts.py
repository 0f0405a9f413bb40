"""Each provider’s layout, with values small enough to work out by eye."""

OPEN_METEO = """\
latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
43.7,11.2,50.0,3600,Europe/Rome,CET

time,rain (inch),precipitation (inch),precipitation_probability (%),wind_speed_100m (mp/h),\
wind_speed_10m (mp/h),wind_gusts_10m (mp/h),wind_direction_10m (°)
2024-01-01T23:00,0,0.01,80,30,5,40,285
2024-01-02T00:00,0,0.009,80,30,15,40,285
2024-01-03T00:00,NaN,NaN,NaN,NaN,NaN,NaN,NaN

time,precipitation_sum (inch),precipitation_hours (h),wind_speed_10m_max (mp/h)
2024-01-01,1,3,50
2024-01-02,1,3,50
"""
DEXT3R = """\
Arpae-SIMC

Podere Alto
Inizio validità (UTC),Fine validità (UTC),Precipitazione cumulata su 1 ora (KG/M**2),\
Velocità vettoriale media oraria del vento a 10 m dal suolo (M/S),\
Velocità scalare media oraria del vento a 10 m dal suolo (M/S)
2023-12-31 22:00:00+00:00,2023-12-31 23:00:00+00:00,0.2,1,2
2023-12-31 23:00:00+00:00,2024-01-01 00:00:00+00:00,0.2,1,4

Nome della stazione,Rete di misura,Comune,Altezza (Metri sul livello del mare)
Podere Alto,urbane,FORLI',51
"""
SIR = """\
"Stazione";"Podere Alto"
"Codice";"TOS01000001"
"GB [m]";"E";1650000;"N";4840000
"Quota [m]";"40,00"

;;;Legenda
;;;V = Dato validato
;;;@ = Dato mancante

"gg/mm/aaaa";{}
01/02/2024;{}
02/02/2024;{}
03/02/2024;{}
"""
SIR_RAIN = SIR.format('"Precipitazione [mm]";"Tipo Dato"', "0,2;V", ";@", "12,4;P")
SIR_WIND = SIR.format('"Vel Med [m/s]";"Dir Med";"Vel Max [m/s]"', "1,5;SO;9", ";;", "2,5;O;9")
METEOTRENTINO = """\
"Time","T0001","","T0001",""
"and","515.00","","10.00",""
"Date","Veloc. vento media (metri/secondo)","","Pioggia (mm)",""
"","Point","Qual","Total","Qual"
07:00:00 13/01/2024,   1.0,  1,   0.2,  1,Sites:
07:10:00 13/01/2024,   2.0,  1,   0.2,  1,T0001 - Podere Alto
08:00:00 13/01/2024,   4.5,  1,      ,255
"""
PIEMONTE = """\
DATA;Precipitazione dalle 9 alle 9 (mm);Precipitazione dalle 0 alle 0 (mm);\
Velocita' media del vento (m/s);Velocita' massima raffica di vento (m/s);Calma di vento (min);
13/01/2024;0;3,2;1,0;8;120;
14/01/2024;0;0,4;3,0;8;20;
"""
ARPAV_HOURS = """\
Stazione Podere Alto
Parametro Velocità vento 10m media aritm. (m/s)

Anno;Mese;Giorno;Ora;MEDIO
2024;1;13;23;2.0
2024;1;13;24;4.0
"""
ARPAV_YEAR = """\
Stazione Podere Alto
Parametro Precipitazione (mm)
Valori dal 1 gennaio 2023 al 31 dicembre 2023

Giorno;GEN;FEB;MAR;APR;MAG;GIU;LUG;AGO;SET;OTT;NOV;DIC
1;0.4;0;0;0;0;0;0;0;0;0;0;>>
2;0;0;0;0;0;0;0;0;0;0;0;0
31;5;;0;;0;;0;0;;0;;0.2
Somma;5.4;0;0;0;0;0;0;0;0;0;0;0.2
"""
LONG = """\
Stazione,Data e ora,Grandezza,Valore,Unità di misura
Podere Alto,13/01/2024 07:00,Velocità vento,7.2,km/h
Podere Alto,13/01/2024 07:00,Temperatura,20,°C
Podere Alto,13/01/2024 07:00,Pioggia,1,mm
Podere Alto,13/01/2024 08:00,Velocità vento,14.4,km/h
"""
TWO_LEVELS = """\
Data;Ora;Vento;;;Pioggia
;;media;direzione;raffica;
gg/mm/aaaa;hh:mm;nodi;°N;nodi;mm
13/01/2024;07.00;9;180;30;0
;08.00;calma;;2;tracce
Media;;4,5;;;
"""
SPACES = "Data Ora Vento (m/s) Pioggia (mm)\n13/01/2024 7 1,5 0\n13/01/2024 8 4,5 0,3\n"
LOMBARDIA = "Id Sensore,Data-Ora, Medio\n1,2024/01/13 07:00,2\n1,2024/01/13 08:00,-999\n"


def epw(*rows):
    lines = ["LOCATION,Podere Alto,TC,ITA,TMYx,161700,43.8,11.2,1.0,40", "DATA PERIODS,1,1,Data"]
    for stamp, speed, rain in rows:
        lines.append(f"{stamp},60,?9{',7' * 15},{speed}{',7' * 11},{rain},0")
    return "\n".join(lines)


def aermet(*rows):
    lines = ["  43.800N   11.200E   UA_ID: 1  SF_ID: 161700  OS_ID:   VERSION: 15181"]
    for hour, speed, rain in rows:
        lines.append(f"99  1 13  13 {hour} {'-9.0 ' * 10}{speed} 999. 10. 280. 2. 0 {rain} NAD-SFC")
    return "\n".join(lines)


EPW = epw(("2004,1,31,7", 2, 0), ("2004,1,31,24", 4, 1), ("2015,2,1,1", 999, 999))


AERMET = aermet((7, "0.00", "-9.00"), (8, "999.0", "0.20"), (24, "6.00", "0.10"))


ISD = """\
2014 01 13 07    63    48 10111   220    41     7    -1    60
2014 01 14 08    64    50 10115   220 -9999     8     3 -9999
2014 01 15 09    64    46 10116   220    19     7 -9999 -9999
"""


FORMATS = {
    "open-meteo": (OPEN_METEO, (2, 4.4704), (2, 1)),
    "dext3r": (DEXT3R, (2, 3), (1, 1)),
    "sir rain": (SIR_RAIN, (0, None), (2, 1)),
    "sir wind": (SIR_WIND, (0, 2), (None, None)),
    "meteotrentino": (METEOTRENTINO, (2, 3), (1, 1)),
    "piemonte": (PIEMONTE, (0, 2), (2, 2)),
    "arpav hours": (ARPAV_HOURS, (2, 3), (None, None)),
    "arpav year": (ARPAV_YEAR, (0, None), (30, 2)),
    "long": (LONG, (2, 3), (1, 1)),
    "two levels": (TWO_LEVELS, (2, 4.5 * 1.852 / 3.6), (1, 0)),
    "spaces": (SPACES, (2, 3), (1, 1)),
    "epw": (EPW, (2, 3), (1, 1)),
    "aermet": (AERMET, (2, 3), (1, 1)),
    "isd-lite": (ISD, (2, 3), (2, 1)),
}
