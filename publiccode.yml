publiccodeYmlVersion: "0.4"

name: Polveri
# The standard requires the repository's address, and the project has no public one yet.
# Whoever publishes it replaces this reserved name, and names a maintainer below.
url: https://example.org/polveri.git
softwareVersion: 0.1.0
developmentStatus: beta
softwareType: standalone/web
platforms:
  - web
categories:
  - compliance-management
  - regulations-and-directives
  - workflow-management
  - geographic-information-systems
intendedAudience:
  scope:
    - environment
    - local-authorities

description:
  it:
    shortDescription: >-
      Stima delle polveri diffuse di cave, impianti di frantumazione e cantieri in Toscana, con
      relazione tecnica e istruttoria.
    longDescription: >-
      Polveri guida l’impresa nei dodici passi delle Linee guida ARPAT: calcola le polveri emesse,
      confronta il PM10 con le soglie presso i recettori e produce la relazione tecnica in PDF.
      Ogni valore riporta il proprio calcolo e può essere ricalcolato a distanza di anni. Gli
      uffici istruiscono la pratica, chiedono integrazioni e decidono; gli amministratori
      aggiornano i fattori per edizioni. Non è uno strumento ufficiale della Regione Toscana né di
      ARPAT, e non sostituisce la presentazione dell’istanza al SUAP.
    features:
      - Compilazione guidata, con mappa e importazione da GIS, CAD ed Excel
      - Relazione tecnica in PDF che contiene i propri dati
      - Istruttoria con richieste di integrazioni, parere e decisione
      - Edizioni dei fattori di emissione
      - Dichiarazioni annuali e inventario delle emissioni
      - API REST
    screenshots:
      - docs/guida/screenshot.png
  en:
    shortDescription: >-
      Diffuse dust from quarries, crushing plants and building sites in Tuscany: the assessment,
      its report and its review.
    longDescription: >-
      Polveri takes a firm through the twelve steps of the ARPAT guideline: it computes the dust
      emitted, compares the PM10 with the thresholds at the nearest homes, and makes the technical
      report as a PDF. Every figure shows its working, and can be recomputed years later. Officers
      review the dossier, ask for more and decide; admins update the factors in editions. It is
      not an official tool of the Regione Toscana or of ARPAT, and the legal filing stays with the
      SUAP desk.
    features:
      - A wizard, with a map and imports from GIS, CAD and Excel
      - A PDF report that carries its own data
      - Review, with requests for information, an opinion and a decision
      - Editions of the emission factors
      - Annual declarations and an emission inventory
      - A REST API

legal:
  license: EUPL-1.2

maintenance:
  type: none

localisation:
  localisationReady: true
  availableLanguages:
    - it
    - en

dependsOn:
  open:
    - name: Python
      versionMin: "3.11"
    - name: PostgreSQL
      optional: true
    - name: Redis
      optional: true
