"""The sgcut command, as a user meets it."""

import csv
import fcntl
import gzip
import itertools
import json
import os
import pty
import re
import resource
import signal
import struct
import subprocess
import termios
from xml.etree import ElementTree

from headers import ROOT
from support import BUILD, COMMAND, Case, caps_memory

TWO_BLOCKS = ROOT / "tests/fuzz/seeds/sdpa"
TWO_BLOCKS_VALUE = 1.75 * 2**0.5


class Command(Case):
    def ask(self, *words, **options):
        return json.loads(self.call(COMMAND, *words, "--json", **options).stdout)

    def boxqp(self, size, name="box.in"):
        self.call(COMMAND, "generate", "boxqp", "--size", size, "--density", 0.9, "--seed", 3, "-o", name)
        return name

    def test_the_summary_says_upper_or_lower_and_never_calls_an_estimate_a_bound(self):
        self.assertRegex(self.call(COMMAND, "solve", TWO_BLOCKS).stdout, r"upper bound +2\.47\d+, certified")
        self.write("free.dat-s", "3\n1\n2\n0.7 0.1 1.4\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n2 1 1 1 1\n2 1 2 2 -1\n"
                                 "3 1 1 1 2\n3 1 2 2 2\n")
        done = self.call(COMMAND, "solve", "free.dat-s", "--lmi")
        self.assertRegex(done.stdout, r"estimate +0\.69\d+, not proved")
        self.assertNotIn("bound", done.stdout)
        self.assertRegex(done.stderr, r"without --lmi, the other side of this problem has the proved upper bound 0\.69")
        self.write("one.dat-s", "1\n1\n2\n1\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n")
        done = self.call(COMMAND, "solve", "one.dat-s", "--lmi", "--trace-bound", 9)
        self.assertRegex(done.stdout, r"lower bound +0\.999\d+, certified for a trace of at most 9")
        done = self.call(COMMAND, "solve", "one.dat-s", "--lmi", "--method", "kelley", "--json")
        result = json.loads(done.stdout)
        self.assertTrue(result["gap"] <= 1e-4 or result["notes"])

    def test_json_from_gzipped_standard_input(self):
        (self.folder / "z").write_bytes(gzip.compress(TWO_BLOCKS.read_bytes()))
        with open(self.folder / "z") as file:
            result = self.ask("solve", "-", "--solve-lp", stdin=file)
        self.assertLessEqual({"status", "sense", "bound", "estimate", "gap", "iterations", "seconds"}, set(result))
        self.assertEqual((result["status"], result["sense"], result["lp"]["cuts"]), ("optimal", "max", 1))
        self.assertAlmostEqual(result["lp"]["value"], TWO_BLOCKS_VALUE, delta=5e-4)

    def test_glpsol_reads_both_lp_formats_to_the_same_value(self):
        for problem in ([self.boxqp(12)], [ROOT / "tests/fuzz/seeds/cbf"], [TWO_BLOCKS, "--lmi", "--trace-bound", 9]):
            for name, flag in (("m.lp", "--lp"), ("m.mps", "--freemps")):
                result = self.ask("solve", *problem, "--solve-lp", "--write-lp", name)
                self.write(name, self.read(name).replace("OBJSENSE\n MAX\n", ""))  # glpsol takes that as a flag
                self.call("glpsol", flag, name, "--" + result["sense"], "-w", "solution")
                value = float(re.search(r"^s bas .* f f (\S+)", self.read("solution"), re.M)[1])
                self.assertAlmostEqual(value / result["lp"]["value"], 1, delta=1e-6)

    def test_clp_reads_the_mps_file_and_a_note_warns_of_its_sense(self):
        for problem in ([self.boxqp(12)], [ROOT / "tests/fuzz/seeds/cbf"], [TWO_BLOCKS, "--lmi", "--trace-bound", 9]):
            result = self.ask("solve", *problem, "--solve-lp", "--write-lp", "m.MPS.gz")
            self.write("m.mps", gzip.decompress((self.folder / "m.MPS.gz").read_bytes()).decode())
            said = self.call("clp", "m.mps", "-" + result["sense"], "-solve").stdout
            value = float(re.search(r"Optimal objective (\S+)", said)[1])
            self.assertAlmostEqual(value / result["lp"]["value"], 1, delta=1e-6)
            self.assertEqual("Clp" in "".join(result["notes"]), result["sense"] == "max")

    def test_names_from_a_file_stay_text_in_every_output(self):
        name, title = '"a\\b"&=1', "<b>&.mps"
        self.write(title, "ROWS\n N o\nCOLUMNS\n @ o 1\nBOUNDS\n UP b @ 2\nQUADOBJ\n @ @ -4\nENDATA".replace("@", name))
        result = self.ask("solve", title, "--write-lp", "m.lp", "--plot", "p.svg", "--write-solution", "s.sol")
        self.assertEqual((result["solution"]["names"], result["solution"]["x"]), ([name], [2]))
        self.assertEqual(self.read("s.sol").splitlines()[1], name + " 2")
        self.assertIn(title, "".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))
        self.assertIn("Obj", self.call("glpsol", "--lp", "m.lp", "-o", "/dev/stdout").stdout)

    def test_a_generated_graph_gets_a_cut_and_a_bound_that_verify_proves_with_no_flag(self):
        self.call(COMMAND, "generate", "maxcut", "--size", 20, "-o", "g")
        result = self.ask("solve", "g", "--triangles", "--write-certificate", "proof")
        sides = result["solution"]["x"]
        edges = [map(int, line.split()) for line in self.read("g").splitlines()[1:]]
        self.assertEqual(sum(w for i, j, w in edges if sides[i - 1] != sides[j - 1]), result["solution"]["value"])
        self.assertEqual(self.ask("verify", "g", "proof")["bound"], result["bound"] // 1)
        self.assertLess(result["bound"], self.ask("solve", "g")["bound"])

    def test_every_output_may_be_gzipped(self):
        self.ask("solve", self.boxqp(150, "box.in.gz"), "--write-certificate", "proof.gz", "--trace", "t.csv.gz")
        for name, start in (("box.in.gz", b"150"), ("proof.gz", b"sgcut-cert"), ("t.csv.gz", b"iteration")):
            self.assertTrue(gzip.decompress((self.folder / name).read_bytes()).startswith(start))
        self.assertTrue(self.ask("verify", "box.in.gz", "proof.gz")["holds"])

    def test_from_proximal_traces_both_phases_and_ends_at_the_gap(self):
        result = self.ask("solve", self.boxqp(30), "--from-proximal", "--max-iterations", 3, "--trace", "t.csv")
        methods = [row["method"] for row in csv.DictReader(self.read("t.csv").splitlines())]
        self.assertEqual((result["status"], methods[0], methods.count("kelley")), ("optimal", "proximal", 1))

    def test_unbounded_is_not_stated_as_a_fact(self):
        self.write("u.dat-s", "1\n1\n2\n1\n0 1 2 2 1\n1 1 1 1 1\n")
        done = self.call(COMMAND, "solve", "u.dat-s", "--write-certificate", "proof")
        self.assertIn("not proved", done.stderr)
        for text in (done.stdout, self.call(COMMAND, "verify", "u.dat-s", "proof").stdout):
            self.assertRegex(text, "looks unbounded.*tolerance|tolerance.*looks unbounded")

    def test_ctrl_c_in_compare_keeps_the_finished_runs(self):
        words = [COMMAND, "compare", self.boxqp(40), "--time-limit", "0.5", "--csv", "c.csv"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stderr.readline()
            process.send_signal(signal.SIGINT)
            table, said = process.communicate()
        rows = list(csv.DictReader(self.read("c.csv").splitlines()))
        self.assertEqual((process.returncode, rows[0]["strategy"]), (0, "lp, gauge 1, rank all"))
        self.assertNotIn("interrupted", {row["status"] for row in rows})
        self.assertIn(b"gauge 1", table)
        self.assertIn(b"interrupted", said)

    def test_help_gives_the_defaults_that_hold(self):
        self.assertRegex(self.call(COMMAND, "compare", "--help").stdout, r"--time-limit \S+ ?\W10\b")
        self.assertRegex(self.call(COMMAND, "solve", "--help").stdout, r"--no-standardise\s+Do not scale")

    @caps_memory
    def test_a_large_declared_order_takes_little_memory_and_a_shortage_is_explained(self):
        self.write("large.dat-s", "1\n2\n9000 -100000000\n1\n1 1 1 1 1\n")
        small = {"env": dict(os.environ, OPENBLAS_NUM_THREADS="1"),
                 "preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29))}
        self.assertEqual(self.ask("solve", "large.dat-s", "--time-limit", 1, **small)["bound"], 0)
        for flags, purpose in (([], "the interior-point method"), (["--method", "proximal"], "the proximal method"),
                               (["--method", "kelley"], "Kelley's method")):
            done = self.call(COMMAND, "solve", "large.dat-s", *flags, status=1, **small)
            self.assertRegex(done.stderr, rf"{purpose} needs about [\d.]+ GB, and this process can have 537 MB")

    @caps_memory
    def test_a_proof_that_does_not_fit_in_memory_gives_way_to_a_cheaper_one(self):
        self.call(COMMAND, "generate", "maxcut", "--size", 30000, "--density", 0.0003, "-o", "g.mc")
        result = self.ask("solve", "g.mc", "--gap", 1e-2, env=dict(os.environ, OPENBLAS_NUM_THREADS="1"),
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29)))
        self.assertEqual(result["status"], "stalled")
        self.assertIn("cheaper one", result["notes"][0])
        positive_edges = self.read("g.mc").count(" 1\n")
        self.assertTrue(result["solution"]["value"] < result["bound"] < 0.98 * positive_edges)

    def test_kelley_traces_one_row_per_master(self):
        self.ask("solve", self.boxqp(20), "--method", "kelley", "--plain", "--max-iterations", 4, "--trace", "t.csv")
        rows = list(csv.DictReader(self.read("t.csv").splitlines()))
        self.assertEqual([row["iteration"] for row in rows], ["0", "1", "2", "3"])
        result = self.ask("solve", "box.in", "--from-proximal", "--plain", "--max-iterations", 1)
        self.assertLess(result["estimate"], float(rows[-1]["estimate"]))

    def test_verify_accepts_the_certificate_and_refuses_a_greater_claim(self):
        bound = self.ask("solve", TWO_BLOCKS, "--write-certificate", "proof")["bound"]
        self.assertEqual(self.ask("verify", TWO_BLOCKS, "proof")["bound"], bound)
        self.write("proof", re.sub(r"upper \S+", "upper 2.47", self.read("proof")))
        self.assertFalse(self.ask("verify", TWO_BLOCKS, "proof", status=1)["holds"])

    def test_a_link_is_written_through_and_a_redirected_output_keeps_what_it_has(self):
        model = self.write("a.lp", "max\nx\nst\nx<=4\nend\n")
        (self.folder / "link").symlink_to("later")
        self.call(COMMAND, "solve", model, "--global", "--write-solution", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertIn("x 4", self.read("later"))
        (self.folder / "out").symlink_to("/proc/self/fd/1")
        self.write("log", "earlier\n")
        self.call("sh", "-c", f"'{COMMAND}' solve {model} --global --write-solution out >> log")
        for part in ("earlier", "x 4", "certified"):
            self.assertIn(part, self.read("log"))

    def test_separate_counts_from_one(self):
        self.write("x.csv", "1,0,2\n0,-5,0\n2,0,1\n")
        result = self.ask("separate", "x.csv", "--support", "1,3")
        self.assertEqual((round(result["value"], 9), result["rank"], result["support"]), (-1, 1, [1, 3]))
        self.assertIn("No cut", self.call(COMMAND, "separate", "x.csv", "--support", "1").stdout)

    def test_separate_says_that_it_took_numbers_for_names(self):
        self.write("x.csv", ",2,5\n2,1,0\n5,0,1\n")
        self.assertIn("line 1 is read as the names of the columns", self.call(COMMAND, "separate", "x.csv").stderr)

    def test_names_stay_text_in_json_csv_and_svg(self):
        name = self.boxqp(14, '=a<b>&",.in')
        table = self.call(COMMAND, "compare", name, "--time-limit", 0.2, "--gauge", 2,
                          "--csv", "c.csv", "--plot", "c.svg")
        self.assertRegex(table.stdout, r"proximal +\d+\.\d\d")
        self.assertEqual({row["file"] for row in csv.DictReader(self.read("c.csv").splitlines())}, {"'" + name})
        self.ask("solve", name, "--plot", "s.svg")
        for picture, label in (("c.svg", "gap closed (%)"), ("s.svg", "certified upper bound")):
            self.assertLessEqual({name, label, "seconds"}, set(ElementTree.fromstring(self.read(picture)).itertext()))
        self.write("t.csv", '"a""\\",ö\n2,1\n1,1\n')
        self.assertEqual(self.ask("solve", "t.csv", "--sparsity", 1)["solution"]["names"], ['a"\\', "ö"])

    def test_bad_input_exits_with_2_and_names_the_cause(self):
        self.write("t.csv", "1,0\n0,1\n")
        for words, cause in ((["solve", "absent"], "absent"), (["solve", "t.csv"], "sparsity"),
                             (["solve", TWO_BLOCKS, "--gap", "-1"], "gap"), (["solve", TWO_BLOCKS, "--what"], "what"),
                             (["separate", "t.csv", "--support", "3"], "index 3"), ([], "Usage"),
                             (["generate", "boxqp", "--size", "0"], "size"),
                             (["compare", "t.csv", "--sparsity", 1, "--csv", "t.csv"], "overwritten"),
                             (["solve", TWO_BLOCKS, "--write-certificate", "o", "--trace", "./o"], "two outputs"),
                             (["solve", "t.csv", "--sparsity", 1, "--write-sdpa", "./t.csv"], "overwritten")):
            self.assertIn(cause, self.call(COMMAND, *words, status=2).stderr)

    def call_on_a_full_disk(self, *words):
        return self.call(COMMAND, *words, status=1,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40)))

    def test_a_failed_output_keeps_the_result_and_the_old_file(self):
        self.boxqp(30)
        for flags in ("--write-lp", "--write-certificate", "--plot", "--global --write-certificate",
                      "--global --write-solution", "--global --trace", "--global --plot"):
            self.write("old", "kept")
            done = self.call_on_a_full_disk("solve", "box.in", *flags.split(), "old")
            self.assertIn("certified", done.stdout)
            self.assertIn("cannot write old", done.stderr)
            self.assertEqual((self.read("old"), sorted(os.listdir(self.folder))), ("kept", ["box.in", "old"]))

    def test_a_failed_answer_to_ampl_still_gives_the_result(self):
        self.write("model.nl", (ROOT / "tests/fuzz/seeds/nl").read_text())
        done = self.call_on_a_full_disk("model", "-AMPL")
        self.assertIn("optimal; objective", done.stdout)
        self.assertIn("cannot write model.sol", done.stderr)
        self.assertEqual(os.listdir(self.folder), ["model.nl"])

    @caps_memory
    def test_sizes_past_the_limits_are_refused_in_little_memory(self):
        (self.folder / "bomb.gz").write_bytes(gzip.compress(bytes(1 << 24)) * 129)
        files = ["bomb.gz", self.write("a.in", "900000\n"), self.write("a.dat-s", "1\n3\n9000000 9000000 9000000\n"),
                 self.write("a.cbf", "VER\n1\nVAR\n9000000000 1\n")]
        for name in files:
            done = self.call(COMMAND, "solve", name, status=2, env=dict(os.environ, OPENBLAS_NUM_THREADS="1"),
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29)))
            self.assertIn("limit", done.stderr)

    def test_the_time_limit_covers_a_pipe_that_stays_silent(self):
        reading, writing = os.pipe()
        result = self.ask("solve", "-", "--time-limit", 0.1, stdin=reading)
        os.close(reading)
        os.close(writing)
        self.assertEqual((result["status"], result["bound"]), ("time_limit", None))

    def test_a_terminal_shows_progress_and_ctrl_c_leaves_the_bound(self):
        screen, terminal = pty.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 40, 0, 0))
        words = [COMMAND, "solve", self.boxqp(45), "--method", "kelley", "--plain", "--json"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal) as process:
            line = os.read(screen, 999)
            process.send_signal(signal.SIGINT)
            result = json.load(process.stdout)
        os.close(screen)
        os.close(terminal)
        self.assertIn(b"upper bound", line)
        self.assertLess(max(map(len, line.replace(b"\x1b[K", b"").split(b"\r"))), 40)
        self.assertEqual((process.returncode, result["status"]), (0, "interrupted"))
        self.assertGreaterEqual(result["bound"], result["solution"]["value"])

    def test_boxqp_global_finds_the_best_vertex_of_a_convex_problem(self):
        # The maximum cut of five fully linked points is 6, and its relaxation gives 6.25.
        n = 5
        q = [[0 if i == j else -2 for j in range(n)] for i in range(n)]
        self.write("k5.in", f"{n}\n" + "\n".join(" ".join(map(str, row)) for row in [[n - 1] * n] + q))
        best = max(sum(x) * (n - sum(x)) for x in itertools.product((0, 1), repeat=n))
        lines = self.call(BUILD / "examples/boxqp-global", "k5.in").stdout.splitlines()
        self.assertEqual(lines[-1], f"optimum {best}")
        self.assertGreater(len(lines), 2)
