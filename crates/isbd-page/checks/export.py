"""A made-up export of a town library, for the checks of the page. It is the same at every call."""

import random
from datetime import date, timedelta

COUNT = 2000
# A main entry, a title, three subjects and a further name.
CARDS_A_RECORD = 6
FIRST_DAY = date(2025, 1, 1)

SURNAMES = ["Abel", "Čermák", "Dale", "Holub", "Chalupa", "Ives", "Marsh", "Novák", "Reed", "Šimek", "Tarn", "Wolny"]
FORENAMES = ["Ada", "Ben", "Eva", "Hana", "Jiří", "Kate", "Otto", "Petr", "Ruth", "Tom"]
OPENINGS = ["Atlas of", "Beyond the", "Forgotten", "Letters from the", "Old", "Songs of the", "The last", "Winter"]
THINGS = ["bridges", "ferries", "gardens", "harbours", "hills", "lakes", "mills", "orchards", "rivers", "weirs"]
PLACES = ["Bohemia", "Cornwall", "Moravia", "Norfolk", "Silesia", "Wales"]

# The positions of the records that are unlike the others.
MISCOUNTED = range(95, COUNT, 200)
BY_ZYKA = 1234


def library(position: int) -> str:
    return "EAST" if position % 4 == 0 else "MAIN"


def day(position: int) -> date:
    """Ten books come in each day."""
    return FIRST_DAY + timedelta(days=(position - 1) // 10)


def barcode(position: int) -> str:
    return f"3900{position:07}"


def record(position: int) -> str:
    pick = random.Random(position).choice
    surname, forename, thing, place = pick(SURNAMES), pick(FORENAMES), pick(THINGS), pick(PLACES)
    title = f"{pick(OPENINGS)} {thing}"
    if position == BY_ZYKA:
        surname, title = "Žyka", "Zinc roofs"
    skipped = 4 if title.startswith("The ") else 0
    if position in MISCOUNTED:
        title, skipped = f"The salt {thing}", 2
    year = 1950 + position * 7 % 75
    call_number = f"{pick(range(100, 999))}.{pick(range(1, 9))} {surname[:3].upper()}"
    home = library(position)
    return f"""\
LDR 00000nam a2200000 i 4500
001 town-{position}
008 240101s{year}    enk           000 0 eng d
040 ## $aXX$beng
100 1# $a{surname}, {forename},$eauthor.
245 1{skipped} $a{title} :$bwalks in {place} /$c{forename} {surname}.
264 #1 $aLeeds :$bWeir Press,$c{year}.
300 ## $a{pick(range(80, 400))} pages ;$c21 cm
650 #0 $a{thing.capitalize()}.
650 #0 $aWalking.
651 #0 $a{place}.
700 1# $aLock, {pick(FORENAMES)},$eillustrator.
952 ## $2ddc$a{home}$b{home}$d{day(position)}$eGift$g18.50$i2025/{position}$o{call_number}$p{barcode(position)}$yBK
"""


def export() -> str:
    return "\n".join(record(position) for position in range(1, COUNT + 1))
