"""The pages of the Regione’s officers and of ARPAT’s technicians."""
