"""What the installed package takes, and how it tells of faults."""

import gzip
import io
import os
import pickle
import signal
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import isbd
import pymarc

BOOK = Path(os.environ["ISBD_TESTDATA"], "packages/book.mrc")
DISPLAY = "Čapek, Karel, 1890-1938\nKrakatit : román / Karel Čapek. – Praha : Aventinum, 1924\n"
ONE_LOST = "245 00 $aRivers\n\n001 b2\n245 1? $aLakes\n\n245 00 $aSeas"


class Inputs(unittest.TestCase):
    def test_holdings_stay_with_their_record_however_they_come(self) -> None:
        class Pieces:
            def read(self, size: int = -1) -> bytes:
                return pieces.pop(0) if size and pieces else b""

        pieces = [b"001 b1\n245 00 $aRivers\n\n", b"004 b1\n852 ## $aMain$hRIVERS 1\n"]
        for data in (list(pieces), Pieces()):
            self.assertIn("RIVERS 1", isbd.render(data, view="labelled", strict=True))

    def test_every_kind_of_input_gives_the_same_display(self) -> None:
        marc = BOOK.read_bytes()
        record = pymarc.Record(marc)
        kinds = {
            "path": BOOK,
            "bytes": marc,
            "bytearray": bytearray(marc),
            "memoryview": memoryview(marc),
            "text": marc.decode(),
            "stream": gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(marc))),
            "stream of text": io.StringIO(record.as_json()),
            "pymarc's record": record,
            "pymarc's undecoded record": pymarc.Record(marc, to_unicode=False),
            "pymarc's reader": pymarc.MARCReader(marc),
            "MARC-in-JSON": record.as_dict(),
            "our record": next(isbd.read(BOOK)),
            "our reader": isbd.read(BOOK),
        }
        for kind, data in kinds.items():
            with self.subTest(kind):
                self.assertEqual(isbd.render(data, strict=True), DISPLAY)

    def test_a_record_of_pymarc_may_be_longer_than_iso_2709_allows(self) -> None:
        record = pymarc.Record()
        title = "Ř" * 60_000 + " $b {dollar}"
        record.add_field(pymarc.Field("245", pymarc.Indicators("0", "0"), [pymarc.Subfield("a", title)]))
        self.assertEqual(isbd.render(record, strict=True), title + "\n")

    def test_a_record_that_pymarc_could_not_read_is_reported(self) -> None:
        found = []
        self.assertEqual(isbd.render([None, pymarc.Record(BOOK.read_bytes())], on_diagnostic=found.append), DISPLAY)
        self.assertEqual([(one.severity, one.record) for one in found], [("error", 1)])

    def test_a_lone_surrogate_spoils_no_other_character(self) -> None:
        self.assertEqual(isbd.render("245 00 $aŘ\ud800ka"), "Ř\ufffdka\n")

    def test_many_inputs_are_one_run(self) -> None:
        keys = isbd.keys(["245 00 $aChaty", BOOK, b"245 00 $aHory"], sort="title", lang="cs")
        self.assertEqual([key.id for key in keys], ["3", "1", "b7"])
        self.assertEqual(keys, sorted(keys, key=lambda key: key.key))

    def test_no_records_make_no_text_and_no_cards(self) -> None:
        self.assertEqual((isbd.render([]), isbd.keys([])), ("", []))
        self.assertRaises(isbd.InputError, isbd.cards, [])

    def test_other_things_are_refused(self) -> None:
        for data in None, 7, [7]:
            self.assertRaisesRegex(TypeError, "records are bytes", isbd.render, data)

    def test_the_reader_does_not_take_the_whole_stream(self) -> None:
        stream = io.BytesIO(BOOK.read_bytes() * 100_000)
        self.assertEqual(next(isbd.read(stream)).id, "b7")
        self.assertLess(stream.tell(), len(stream.getvalue()) / 4)


class Faults(unittest.TestCase):
    def test_a_lost_record_loses_no_other(self) -> None:
        found = []
        self.assertEqual(isbd.render(ONE_LOST, on_diagnostic=found.append), "Rivers\n\nSeas\n")
        places = [(one.code, one.record, one.id, one.line, one.column) for one in found]
        self.assertEqual(places, [("syntax", 2, "b2", 4, 6)])

        found_by_reader = []
        self.assertEqual(
            [record.id for record in isbd.read(ONE_LOST, on_diagnostic=found_by_reader.append)], ["1", "3"]
        )
        self.assertEqual(found_by_reader, found)

    def test_a_lost_record_is_never_silent(self) -> None:
        for call in isbd.render, lambda data: list(isbd.read(data)):
            with self.assertWarnsRegex(isbd.InputWarning, "record 2.*line 4") as caught:
                call(ONE_LOST)
            self.assertEqual(caught.filename, __file__)

    def test_an_exception_has_the_code_and_the_place(self) -> None:
        for data, options in ("245 1? $aLakes", {}), (ONE_LOST, {"strict": True}):
            with self.assertRaises(isbd.InputError) as caught:
                isbd.render(data, **options)
            # A pool of processes hands exceptions on in this way.
            error = pickle.loads(pickle.dumps(caught.exception))
            self.assertEqual((error.code, error.diagnostics[0].column), ("syntax", 6))

    def test_a_name_in_place_of_a_path_gets_advice(self) -> None:
        self.assertRaisesRegex(isbd.InputError, "pathlib.Path", isbd.render, "books.mrc")
        self.assertRaisesRegex(isbd.InputError, "pathlib.Path", list, isbd.read("books.mrc"))
        self.assertRaisesRegex(ValueError, "pathlib.Path", isbd.Renderer, profile="library.toml")

    def test_a_missing_file_is_pythons_own_error(self) -> None:
        for call in isbd.render, isbd.read:
            self.assertRaisesRegex(FileNotFoundError, "absent.mrc", call, Path("absent.mrc"))

    def test_wrong_options_are_named(self) -> None:
        self.assertRaisesRegex(ValueError, "labelled", isbd.Renderer, view="labeled")
        self.assertRaisesRegex(ValueError, "`veiw`", isbd.Renderer, veiw="labelled")
        self.assertRaisesRegex(ValueError, "line 2.*hied", isbd.Renderer, profile="[display]\nhied = []")
        self.assertRaisesRegex(ValueError, "font 1", isbd.cards, BOOK, font=b"no font")

    def test_the_exception_of_a_stream_comes_through(self) -> None:
        cut_off = gzip.compress(BOOK.read_bytes())[:-20]
        for call in isbd.render, lambda data: list(isbd.read(data)):
            self.assertRaises(EOFError, call, gzip.GzipFile(fileobj=io.BytesIO(cut_off)))


class Threads(unittest.TestCase):
    def test_threads_share_a_renderer(self) -> None:
        renderer = isbd.Renderer(view="labelled", lang="cs")
        with ThreadPoolExecutor(4) as pool:
            displays = list(pool.map(renderer.render, (f"245 00 $aŘeka {number}" for number in range(200))))
        self.assertEqual(displays, [f"Název: Řeka {number}\n" for number in range(200)])

    @unittest.skipUnless(hasattr(os, "mkfifo"), "needs a named pipe")
    def test_other_threads_run_while_a_file_is_read(self) -> None:
        # The pipe holds less than this, so the call ends only if the writer gets the GIL again and again.
        def write(file: io.FileIO) -> None:
            for _ in range(5_000):
                file.write(marc)

        marc = BOOK.read_bytes()
        self.assertEqual(len(through_a_pipe(write, isbd.keys)), 5_000)

    @unittest.skipUnless(hasattr(os, "mkfifo"), "needs a named pipe")
    def test_ctrl_c_ends_a_long_call(self) -> None:
        def write_for_ever(file: io.FileIO) -> None:
            file.write(marc)
            os.kill(os.getpid(), signal.SIGINT)
            with self.assertRaises(BrokenPipeError):
                while True:
                    file.write(marc)

        marc = BOOK.read_bytes() * 5_000
        self.assertRaises(KeyboardInterrupt, through_a_pipe, write_for_ever, isbd.render)


def through_a_pipe(write, call):
    def feed() -> None:
        with pipe.open("wb", buffering=0) as file:
            write(file)

    with tempfile.TemporaryDirectory() as folder:
        pipe = Path(folder, "pipe")
        os.mkfifo(pipe)
        writer = threading.Thread(target=feed)
        writer.start()
        try:
            return call(pipe)
        finally:
            writer.join()
