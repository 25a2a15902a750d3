"""The command line and the server, with drive letters, backslashes, spaces, accents and CRLF."""

import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

FOLDER = r"C:\Élèves de Zoé"
ON_LINUX = Path(os.environ["WINEPREFIX"], "drive_c", FOLDER[3:])
URI = "file:///c%3A/%C3%89l%C3%A8ves%20de%20Zo%C3%A9"
NERODE = ["wine", os.environ["NERODE_EXE"], "--lang", "en"]
REDUNDANT = "dfa A { # été\n  initial p\n  final p, q\n  p -a-> q -a-> p\n}\n"


def write(name, text):
    (ON_LINUX / name).parent.mkdir(parents=True, exist_ok=True)
    (ON_LINUX / name).write_bytes(text.replace("\n", "\r\n").encode())


def run(*arguments):
    done = subprocess.run([*NERODE, *arguments], cwd=ON_LINUX, capture_output=True, timeout=120, check=False)
    return done.returncode, (done.stdout + done.stderr).decode()


class OnWindows(unittest.TestCase):
    def setUp(self):
        shutil.rmtree(ON_LINUX, ignore_errors=True)
        write("réponse.auto", REDUNDANT)
        write("copies/Léa [1].auto", "L = a*\n")
        write("copies/Noé B.AUTO", "L = a\n")
        write("copies/desktop.ini", "[.ShellClassInfo]\n")

    def test_a_file_is_rewritten_with_its_line_ends(self):
        self.assertEqual(run("minimize", "--in-place", rf"{FOLDER}\réponse.auto::A"), (0, ""))
        text = (ON_LINUX / "réponse.auto").read_bytes().decode()
        self.assertIn("# été\r\n", text)
        self.assertEqual(text.count("\n"), text.count("\r\n"))
        self.assertIn("p -a-> p", text)

    def test_a_result_goes_to_a_file(self):
        self.assertEqual(run("convert", "réponse.auto", "-o", rf"{FOLDER}\copies\é.jff")[0], 0)
        self.assertEqual(run("equiv", r"copies\é.jff", "-e", "a*")[0], 0)

    def test_wildcards_and_folders_give_the_copies_and_not_desktop_ini(self):
        for copies in [r"copies\*", rf"{FOLDER}\cop?es\*.auto", "copies/*.auto::L", "copies"]:
            status, output = run("equiv", "réponse.auto", copies)
            self.assertEqual(status, 1, output)
            self.assertRegex(output, r"Léa \[1\]\.auto\S*: equivalent[\s\S]*Noé B\.AUTO\S*: different")
            self.assertNotIn("desktop", output)
        self.assertEqual(run("check", r"copies\*.auto")[0], 0)
        self.assertIn("*.dot", run("check", "*.dot")[1])

    def test_an_expression_or_a_word_is_no_wildcard(self):
        self.assertEqual(run("run", "-e", "r*", "rr")[0], 0)
        self.assertNotIn("réponse", run("run", "-e", "a", "r*")[1])

    def test_a_class_is_marked(self):
        write("devoir.auto", "alphabet a\nexercise L {\n  answer a*\n}\n")
        status, output = run("mark", "devoir.auto", r"copies\*", "--feedback", rf"{FOLDER}\retours")
        self.assertEqual(status, 0, output)
        self.assertRegex(output, r"Léa \[1\].*1")
        self.assertTrue(list((ON_LINUX / "retours").glob("Noé*.html")))

    def test_the_server_follows_imports_and_renames_across_files(self):
        text = 'import L from "copies/Noé B.AUTO"\r\nassert L accepts aa # é\r\n'
        document = {"uri": f"{URI}/travail.auto"}
        with subprocess.Popen([*NERODE, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:

            def send(method, params, **more):
                body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
                server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
                server.stdin.flush()

            def receive():
                length = int(server.stdout.readline().split(b":")[1])
                server.stdout.readline()
                return json.loads(server.stdout.read(length))

            def ask(method, params):
                send(method, params, id=1)
                return receive()["result"]

            ask("initialize", {"capabilities": {}, "rootUri": URI})
            send("textDocument/didOpen", {"textDocument": {**document, "version": 1, "text": text}})
            [failure] = receive()["params"]["diagnostics"]
            self.assertEqual((failure["code"], failure["range"]["start"]["line"]), ("assertion-failed", 1))

            at = {"textDocument": document, "position": {"line": 1, "character": 7}}
            changes = ask("textDocument/rename", {**at, "newName": "M"})["changes"]
            other = f"{URI}/copies/No%C3%A9%20B.AUTO".replace("%3A", ":")
            self.assertEqual(set(changes), {document["uri"], other})
            symbols = ask("workspace/symbol", {"query": "A"})
            self.assertIn(f"{URI}/r%C3%A9ponse.auto".replace("%3A", ":"), [it["location"]["uri"] for it in symbols])
            send("shutdown", None, id=2)
            receive()
            send("exit", None)
            self.assertEqual(server.wait(60), 0)


unittest.main(verbosity=2)
