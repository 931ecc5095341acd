# Open PDF cards with qpdf and poppler: sound, repeatable, every word there and inside its box
check-cards-pdf: build
    crates/isbd-print/checks/printed.py pdf target/release/isbd crates/isbd-print/checks/records.txt

# Print HTML cards in Chromium and compare them with the PDF, word by word
check-cards-html: build
    crates/isbd-print/checks/printed.py html target/release/isbd crates/isbd-print/checks/records.txt

# The PDF check over real records
check-cards-corpus: build
    crates/isbd-print/checks/printed.py pdf target/release/isbd {{shared}}/corpus/czech/national-bibliography.xml {{shared}}/corpus/english/{loc-books,music-sound-video,gpo-other}.mrc

# Few real records need a second card
check-cards-continued: build
    crates/isbd-print/checks/continued.py target/release/isbd 25 {{shared}}/corpus/english/gpo-books.mrc.gz
    crates/isbd-print/checks/continued.py target/release/isbd 5 {{shared}}/libraries/czech.xml.gz {{shared}}/corpus/czech/*.xml

# Draw docs/card.png and docs/shelf-card.png again
card-pictures: build
    target/release/isbd cards crates/isbd-print/checks/records.txt -o target/card.pdf
    crates/isbd-print/tools/picture.py target/card.pdf docs/card.png
    echo koha-1 | target/release/isbd cards testdata/samples/copies.txt --ids - --set shelf -o target/card.pdf
    crates/isbd-print/tools/picture.py target/card.pdf docs/shelf-card.png

# Open spine labels on every stock with qpdf and poppler, and print their HTML in Chromium
check-labels: build
    crates/isbd-print/checks/labels.py target/release/isbd testdata/samples/copies.txt

# The same over real records
check-labels-corpus: build
    crates/isbd-print/checks/labels.py target/release/isbd {{shared}}/libraries/{czech,princeton,polish,swiss-belgian}.xml.gz

# Read barcodes back with zbar, at 300 and 203 dpi
check-barcodes: build
    crates/isbd-print/checks/barcodes.py target/release/isbd

# Draw docs/spine-labels.png again
labels-picture: build
    printf '%s\n' 39001000025 39001000041 39001000066 2610000029 | target/release/isbd spine-labels testdata/samples/copies.txt --ids - --pocket --barcode --profile crates/isbd-print/tools/labels.toml --stock picture -o target/labels.pdf
    crates/isbd-print/tools/picture.py target/labels.pdf docs/spine-labels.png

# Open both kinds of list with qpdf and poppler, follow their links, and print their HTML in Chromium
check-lists: build
    crates/isbd-print/checks/lists.py target/release/isbd testdata/samples/local-history.txt testdata/samples/copies.txt

# The same over real records
check-lists-corpus: build
    crates/isbd-print/checks/lists.py target/release/isbd {{shared}}/libraries/czech.xml.gz {{shared}}/corpus/english/loc-books.mrc

# Open the DOCX and the CSV in LibreOffice
check-office: build
    crates/isbd-print/checks/office.py target/release/isbd testdata/samples/local-history.txt

# Draw docs/bibliography.png and docs/register.png again
list-pictures: build
    target/release/isbd list testdata/samples/local-history.txt --kind bibliography --title "The Wend valley" -o target/list.pdf
    pdftoppm -gray -png -singlefile -r 70 target/list.pdf docs/bibliography
    target/release/isbd list testdata/samples/local-history.txt --kind accessions --profile testdata/profiles/staff.toml -o target/list.pdf
    pdftoppm -gray -png -singlefile -r 70 target/list.pdf docs/register
