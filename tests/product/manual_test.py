"""Runs what the README and the manual show, and compares what it prints."""

import re
import shutil
import unittest

from harness import BUILD, SOURCE, InFolder, blocks, promised_output, transcript

PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in SOURCE.glob("docs/*.md"))]


def pattern(shown):
    """An ellipsis stands for any text, and alone on a line for any lines."""
    return "".join(
        r"(?s:.*)" if line.strip() == "…" else re.escape(line).replace("…", ".*") + "\n"
        for line in shown
    )


class Manual(InFolder):
    def test_commands(self):
        self.put_on_path(BUILD / "bin")
        shutil.copytree(SOURCE / "examples", self.folder / "examples")
        (self.folder / "build").symlink_to(BUILD)
        count = 0
        for page in PAGES:
            for command, shown in transcript("".join(blocks(page, "console"))):
                # The test of a clone runs the first of these, and the second runs this test.
                if command.startswith("./dev"):
                    continue
                with self.subTest(page=page, command=command):
                    refusal = re.match("rejected: |realcert: .*line", "".join(shown[:1]))
                    printed = self.shell(f"exec 2>&1; {'! ' if refusal else ''}{command}")
                    self.assertRegex(printed, rf"\A{pattern(shown)}\Z")
                count += 1
            self.assertNotRegex("".join(blocks(page, "")), r"(?m)^\$ ", f"{page}: mark it console")
        self.assertGreater(count, 30)

    def test_examples_of_the_api(self):
        examples = sorted(SOURCE.glob("examples/api/*.cpp"))
        self.assertGreater(len(examples), 8)
        for example in examples:
            with self.subTest(example.name):
                printed = self.shell(f'"$BUILD/bin/example-{example.stem}"')
                self.assertEqual(printed, promised_output(example))

    def test_links(self):
        for page in PAGES:
            text = "".join((SOURCE / page).read_text().split("```")[::2])
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                target = (SOURCE / page).parent / path if path else SOURCE / page
                self.assertTrue(target.exists(), f"{page}: {path}")
                if anchor:
                    headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                    anchors = [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
                    self.assertIn(anchor, anchors, f"{page}: {path}")

    def test_hol_light_phrases_are_among_those_that_its_tests_load(self):
        loaded = " ".join((SOURCE / "examples/hol_light/tutorial.ml").read_text().split())
        shown = "".join(blocks("README.md", "ocaml") + blocks("docs/tutorial.md", "ocaml"))
        phrases = re.findall(r"(?ms)^# (.*?;;)", shown)
        self.assertGreater(len(phrases), 2)
        for phrase in phrases:
            if not phrase.startswith("needs"):
                self.assertIn(" ".join(phrase.split()), loaded)


if __name__ == "__main__":
    unittest.main()
