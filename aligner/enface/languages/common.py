"""What holds in every language: words that all borrow, and the English of names and untranslated passages."""

from enface.languages.descriptor import Language

COMMON = Language(
    leading="Mr Mrs Ms Messrs Dr Prof Mme Mlle Mmes Mlles MM Mgr Sra Srta e.g i.e cf vs viz",
    trailing="etc Inc Ltd Co Corp Jr Sr St Bros al ibid Ph.D Etc",
    before_number="no nos nr nro num n° pp pg pag vol vols ch chap cap kap fig figs tab tabl eq sec sect art abs para "
    "par ver rev ed op ref tel ext bd jan feb mar apr jun jul aug sep sept oct okt nov dec dez ca str",
    labels="chapter part book section article appendix annex table figure fig example step act scene",
    speech_tags=(
        r"\s(?:I|(?:Mrs?\.?\s)?[A-Z][a-z]+(?:\s[A-Z][a-z]+)?)\s"
        r"(?:said|asked|cried|replied|answered|shouted|exclaimed|whispered|called|added|demanded|inquired|muttered"
        r"|thought|says|asks|repeated|yelled|continued)(?:\s[a-z]+ly)?(?:[.,;]|\s(?:to|in|with|as)\s)",
    ),
    thousand=r"k\b thousand",
    million=r"m\b mil[lhj]?i?[oóãõ] mio\b mln млн",
    billion=r"mil[lj]?i?ard mrd bn\b млрд",
    cross_references=r"section chap[ti]\w+ fig\w*\.? tab\w+ §",
    pages="pp?",
    units="nm=nanometer,nautical-mile,newton-meter µm,μm,um=micrometer mm=millimeter cm=centimeter dm=decimeter "
    "m=meter,minute km,Km,KM=kilometer ″=inch,second ′=foot,minute ft=foot yd=yard mm²,mm2=square-millimeter "
    "cm²,cm2=square-centimeter m²,m2,㎡=square-meter km²,km2=square-kilometer ft²,ft2=square-foot ha=hectare "
    "µl,μl,µL,μL=microliter ml,mL=milliliter cm³,cm3,cc=cubic-centimeter cl,cL=centiliter dl,dL=deciliter l,L=liter "
    "m³,m3=cubic-meter ng=nanogram µg,μg,ug,mcg=microgram mg=milligram g=gram kg,Kg,KG,kilo,kilos=kilogram t=tonne "
    "oz=ounce,fluid-ounce lb,lbs=pound ns=nanosecond µs,μs=microsecond ms=millisecond s,sec=second min=minute h=hour "
    "km/h,kph,kmh=kilometer-per-hour m/s=meter-per-second mph=mile-per-hour °C,ºC,°_C,º_C,℃=celsius "
    "°F,ºF,°_F,º_F,℉=fahrenheit °=degree mW=milliwatt W=watt kW,KW=kilowatt MW=megawatt GW=gigawatt hp=horsepower "
    "kJ=kilojoule kcal=kilocalorie Wh=watt-hour kWh=kilowatt-hour MWh=megawatt-hour Pa=pascal hPa=hectopascal "
    "mbar=millibar kPa=kilopascal bar=bar MPa=megapascal psi,PSI=pound-force-per-square-inch Hz=hertz "
    "kHz,KHz=kilohertz MHz=megahertz GHz=gigahertz mV=millivolt V=volt kV=kilovolt µA,μA=microampere mA=milliampere "
    "A=ampere mAh=milliampere-hour Ah=ampere-hour Ω=ohm kΩ=kiloohm MΩ=megaohm N=newton kN=kilonewton "
    "Nm,N·m=newton-meter ft-lb,ft-lbs,lb-ft,ft·lb,lbf·ft=pound-force-foot bit,bits=bit byte,bytes=byte "
    "kB,KB,KiB,kiB=kilobyte MB,MiB=megabyte GB,GiB=gigabyte TB,TiB=terabyte kb,Kb=kilobit,kilobyte "
    "Mb,mb=megabit,megabyte Gb,gb=gigabit,gigabyte kbit,kbps,Kbps=kilobit Mbit,Mbps=megabit Gbit,Gbps=gigabit "
    "%,％,٪=percent ‰=permille $,＄=dollar US$,U$,$US,$_US=USD R$=BRL €=EUR £,￡=GBP,EGP ¥,￥=JPY,CNY RMB=CNY ₩=KRW "
    "₹=INR ₽=RUB ₴=UAH ₺=TRY ₪=ILS zł=PLN Kč=CZK kr=crown",
    minus="m[iíī]i?nus м[иі]нус negat[ií]",
    examples=r"e\.\s?g\. example",
)

# A line is unwrapped before its language is known.
AFTER_OPEN_HYPHEN = "and or und oder bzw sowie och eller og és"
"""After these a hyphen at the end of a line waits for the second half of another word: "pre- and post-war"."""
AFTER_TRUE_HYPHEN = "il ils elle elles nous vous moi toi même mêmes là"
"""A hyphen before one of these belongs to the text, as in "dit-elle"."""

# The names in examples of code, which are English whatever the language of the text.
STAND_IN_STARTS = "my your our some another example sample fake dummy"
STAND_IN_ENDS = "name app project file folder dir directory domain site user username password token key"
"""`my-anything`, `myAnything`, `myapp` and `anything-name` are stand-ins."""
NONSENSE_NAMES = "foo bar baz qux toto titi tutu tata hoge fuga piyo"
NOT_IN_CODE = "an the of to are your here will can be that"
"""Words that tell a sentence from a command."""

KEPT_ACRONYMS = (
    "TLS SSL SSH HTTP HTTPS FTP SFTP SMTP IMAP LDAP DHCP TCP UDP IPV4 IPV6 NFS VPN USB HDMI PCI SCSI SATA NFC RFID GPS "
    "BIOS UEFI HTML XHTML XML CSS JSON YAML CSV SQL PDF PNG JPEG GIF SVG TIFF MP3 MP4 MPEG MIDI ASCII UTF8 UTF16 POSIX "
    "IEEE ANSI RFC AES RSA PGP GPG MD5 SHA1 SHA256 GPL LGPL"
)
"""Protocols, formats and standards, which have the same name in every language."""
TRANSLATED_ACRONYMS = (
    "USA EUA EEUU SUA ASV UAE EAU VAE USSR URSS GDR DDR RDA FRG RFA BRD PRC RPC DRC RDC UNO ONU NATO OTAN NAVO WHO OMS "
    "WTO OMC IMF IWF FMI MMF MFW OECD OCDE OCSE OESO OSCE OSZE OVSE OBSE ECB EZB BCE EBC EKB EKP EEC CEE EWG EEG EEA "
    "EEE EWR EER ILO OIT IAO IAEA AIEA IAEO ICC IOC CIO COI IOK OPEC OPEP PLO OLP UNHCR ACNUR NAFTA ALENA NGO ONG NRO "
    "GDP PIB BIP BDP BNP BBP HDP BKT BVP GNP PNB VAT TVA IVA CPI IPC SME PME PMI KMU CEO GDPR RGPD DNA ADN DNS DNK RNA "
    "ARN RNS RNK AIDS SIDA HIV VIH VIS MRI MRT IRM ECG EKG ADHD ADHS TDAH PTSD PTBS COPD BMI IMC GMO OGM GVO UFO OVNI "
    "LGBT LGTB HBTQ LHBT LGBTQ LSBT UTC TUC CET MEZ CPU UCT RGB RVB RGBA RVBA RVA CMYK CMJN CMY CMJ HSV TSV HSL HSB "
    "TSB DPI PPP PPI FPS IPS BPM RPM CJK CJC FAQ PPE EPI PSA"
)
"""Languages have their own forms of these, which may be only a letter apart."""

TRANSLATION = (
    r"translat tradu[cikz] übersetz vertal[ie] översätt oversæt oversett käänn tłumacz překl preklad fordít çevir "
    r"erjemah bản\sdịch перев[оеё]д переклад превод μετάφρασ ترجم תרגו अनुवाद ผู้แปล 翻[訳译譯] [訳译譯][注者] 번역 역주"
)
"""Regular expressions for the stem of "translation", by which a translator's note or credit is known."""
