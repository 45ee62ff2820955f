"""Small proofs that hold, and edits of them that every checker must refuse. They follow docs/proof.md.

A forgery is (old, new, cause): `old` stands once in the proof, and `cause` is part of sgcut-check's refusal. Each
breaks one rule. Most leave the program alone; `lp_of` gives the LP file of one that does not.
In the texts below, a semicolon ends a line.
"""

import re
from fractions import Fraction
from typing import NamedTuple

Forgery = tuple[str, str, str]


class Example(NamedTuple):
    name: str
    proof: str
    lp: str
    optimum: Fraction | float | str
    forgeries: list[Forgery]


def lp_terms(terms: list[str], in_objective: bool, listed: int = 0) -> str:
    """Writes a polynomial. The first `listed` variables all appear, in order."""
    linear, products, constants = {f"x{index}": 0.0 for index in range(listed)}, [], []
    for term in terms:
        word, *names = term.split("*")
        value, names = float(word), [f"x{int(name[1:])}" for name in names]
        if len(names) == 1:
            linear[names[0]] = value
        elif names and value:
            product = f"{names[0]} ^ 2" if names[0] == names[1] else " * ".join(names)
            products.append((2 * value if in_objective else value, product))
        elif value:
            constants.append((value, ""))

    def written(pairs: list[tuple[float, str]]) -> list[str]:
        return [f"{'-' if value < 0 else '+'} {abs(value)!r} {name}".strip() for value, name in pairs]

    parts = written([(value, name) for name, value in linear.items()] or [(0.0, "x0")] * (not products))
    if products:
        parts += ["+ [", *written(products), "] / 2" if in_objective else "]"]
    parts += written(constants)
    text = "\n   ".join(" ".join(parts[start:start + 8]) for start in range(0, len(parts), 8))
    return re.sub(r"\[(\s+)\+ ", r"[\1", text.removeprefix("+ "))


def lp_of(proof: str) -> str:
    """Returns the program of a proof's heading as an LP file."""
    heading = [words for line in proof.partition("\nclaim")[0].split("\n") if (words := line.partition("#")[0].split())]
    variables = [words for words in heading if words[0] in ("real", "whole")]
    sense, *objective = heading[1 + len(variables)]
    lines = ["Minimize" if sense == "minimise" else "Maximize", " obj: " + lp_terms(objective, True, len(variables)),
             "Subject To"]
    for index, (_, low, high, *terms) in enumerate(heading[2 + len(variables):]):
        assert low == high or low == "-inf" or high == "inf", "an LP file has no ranged rows"
        side = f"= {low}" if low == high else f"<= {high}" if low == "-inf" else f">= {low}"
        lines.append(f" r{index}: {lp_terms(terms, False)} {side}")
    lines.append("Bounds")
    for index, (_, low, high) in enumerate(variables):
        lines.append(f" {float(low) or 0.0} <= x{index} <= {'+inf' if high == 'inf' else float(high) or 0.0}")
    if whole := [f" x{index}" for index, words in enumerate(variables) if words[0] == "whole"]:
        lines += ["General", *whole]
    return "\n".join([*lines, "End", ""])


def broken(text: str) -> str:
    return text.replace("; ", "\n").replace(";", "\n")


CASES: list[Example] = []


def case(name: str, optimum: Fraction | float | str, text: str, *forgeries: Forgery) -> None:
    proof = "sgcut-certificate 3\n" + "".join(broken(line.strip(" ")) + "\n" for line in text.split("\n")) + "end\n"
    CASES.append(Example(name, proof, lp_of(proof), optimum,
                         [(broken(old), broken(new), cause) for old, new, cause in forgeries]))


def also(steps: str, cause: str) -> Forgery:
    """Adds steps just before the end."""
    return ";end;", f";{steps};end;", cause


NEGATIVE = "the remainder may be negative"
ENDLESS = "has no least value"
INDEFINITE = "not proved semidefinite"
BETWEEN = "between the cases"
ABSENT = "does not exist here"
CLAIM = "the claim fails"
NOT_SHOWN = "to be shown is below 0"
FACTOR = "the cutoff or not linear"
UNBOXED = "not boxed"
NUMBER = "expected a number"
STEP = "expected bound or"
EXTRA = "expected the end of the line"

# Words and the order of lines.

case("words", 1, f"""# A comment may hold anything, such as \u2265.
     real\t-0  1e+1\r
     real 1e-999 0.5e1#touching

     minimise 0*x0*x1 1*x000000001 1.{'0' * 38}*x0
     row 1 inf 0 1*x0 1*x1
     claim lower 100e-2; elsewhere; bound 1; 03/003 a00; 0 square; 0 square 1 2*x0""",
     ("sgcut-certificate 3", "sgcut-certificate 4", "version 3 alone"),
     ("sgcut-certificate 3", "sgcut-certificate 2", "need `sgcut verify`"),
     ("sgcut-certificate 3", "certificate 3", "expected sgcut-certificate"),
     ("sgcut-certificate 3", "sgcut-certificate 3 3", EXTRA),
     *(("bound 1", f"bound {word}", NUMBER)
       for word in ("+1", "1.", ".5", "1E0", "1e", "0x1", "nan", "-inf", "1/1", "0_1",
                    "\u0661", "1\f", "1\0", "")),
     ("bound 1", "bound 1." + "0" * 39, "more than 40 characters"),
     ("bound 1", "bound -1e309", "not finite"),
     ("bound 1", "bound 1 1", EXTRA),
     *(("03/003", word, "expected a ratio") for word in ("3/00", "-3/-3", "3.0/3", "3/", "3/3/1")),
     ("a00", "a0000000000", "the name of a fact"),
     ("a00", "c0", "the name of a fact"),
     ("a00", "", "the name of a fact"),
     ("a00", "a0 l0 l0", EXTRA),
     ("x000000001", "x0000000001", "expected a variable"),
     ("2*x0", "2*x2", "no such variable"),
     ("2*x0", "+2*x0", NUMBER),
     ("2*x0", "2*x0*x0", "too many variables"),
     ("2*x0", "2*x0 0*x0", "stands twice"),
     ("0*x0*x1", "0*x0*x1 0*x1*x0", "stands twice"),
     ("0*x0*x1", "0*x0*x1*x1", "too many variables"),
     ("0*x0*x1", "0/1*x0*x1", NUMBER),
     ("inf 0 1*x0", "inf 1 1*x0", "no constant"),
     ("row 1 inf", "row 1 0", "above the upper"),
     ("1e-999", "6", "above the upper"),
     ("1e-999 0.5e1", "inf inf", NUMBER),
     ("1e-999 0.5e1", "-inf -inf", NUMBER),
     ("minimise", "minimize", "expected minimise"),
     ("claim lower 100e-2;", "", "the claim"),
     ("claim lower 100e-2", "claim upper -1", "expected lower"),
     ("claim lower 100e-2", "claim lower 1.0000000000000002", CLAIM),
     ("claim lower 100e-2", "claim infeasible", CLAIM),
     ("elsewhere", "row 2 inf 1*x0", STEP),
     ("elsewhere", "cutoff 5; cutoff 5", STEP),
     ("elsewhere", "cutoff 5; solution 1 0", STEP),
     ("elsewhere", "curve 1 1*x0", "only with the claim unbounded"),
     ("elsewhere", "elsewhere; 1 a0", STEP),
     ("elsewhere", "elsewhere 1", EXTRA),
     ("bound 1", "bound 1; over 1; frame x0 0 1", STEP),
     ("bound 1", "bound 1; over 1; over 1", STEP),
     ("bound 1", "bound 1; frame; frame", STEP),
     ("a00", "a0; over 1", STEP),
     (";end;", ";", STEP),
     (";end;", ";end;elsewhere;", "follows the line end"),
     *(also(steps, STEP) for steps in ("else", "join", "done", "split 0 0 0", "split 0 0 0; join", "show 0",
                                       "split 0 0 0; else", "split 0 0 0; else; else; join", "show 0; bound 0; join")))

case("no claim", 0, "real 0 1; minimise 1*x0; claim nothing; elsewhere",
     ("claim nothing", "claim lower -1e300", CLAIM), also("bound 1e-300", NEGATIVE))

# The heading.

case("whole bounds round inward", 1, """whole 0.5 2.5; whole -2.5 -0.5; real 0 1; minimise 1*x0 -1*x1 1*x2 -1
     claim lower 1; bound 1; 1 l0; 1 u1""", also("bound 1.5; 1 l0; 1 u1", NEGATIVE))

case("whole bounds cross", "infeasible", """whole 0.25 0.75; real -inf inf; minimise 1*x1
     claim infeasible; empty 1; frame x1 0 0; -1 l0; 1 odd +1""",
     ("-1 l0", "-1 l1", ABSENT), ("+1", "+2", "no such variable"), ("empty 1", "empty 0", "not above 0"),
     ("empty 1", "bound 1e308", CLAIM))

case("solution", 4, """whole 0 3; real 0 3; real 0 3; maximise 1*x0 1*x1
     row -inf 400 100*x0 100*x1; row 0.0009765625 inf 0.0009765625*x2
     claim upper 4; solution 2 2.000000009 0.9999991; bound -4; 1/100 b0""",
     ("solution 2 2.000000009", "solution 4 0", "outside the bounds"),
     ("solution 2 2.000000009", "solution 2 -1e-300", "outside the bounds"),
     ("solution 2 ", "solution 1.5 ", "not whole"),
     ("2.000000009", "2.000000011", "misses row 0"), ("0.9999991", "0.9999989", "misses row 1"),
     (" 0.9999991", "", NUMBER), ("0.9999991", "1 1", EXTRA),
     ("claim upper 4", "claim upper 3.9999999999999996", CLAIM), ("claim upper 4", "claim lower 4", "expected upper"))

case("ends", -0.25, """real 0 1; real 0 1; real 0 1; real 0 inf; real 0 1
     minimise -1*x0*x0 1*x0 1*x1*x1 -1*x1; row 0.5 0.5 1*x2*x4; claim lower -0.25
     ends x0; split 0 0 1 1*x0; bound -0.25; 1 square -0.5 1*x1; else; bound -0.25; 1 square -0.5 1*x1; join""",
     ("ends x0", "ends x0 x1", "convex between ends"), ("ends x0", "ends x0 x2", "is in a row"),
     ("ends x0", "ends x0 x4", "is in a row"), ("ends x0", "ends x0 x3", "an end is infinite"),
     ("ends x0;", "", BETWEEN),
     *(also(f"split 0 {words}; else; join", BETWEEN)
       for words in ("-0.5 1 1*x0", "0 1.5 1*x0", "0 1 0.5*x0", "0 1 1*x1", "0 1 1*x0 -0.5*x1")))

case("mirror of a cut", 1, """whole 0 1; real 0 1; maximise 1*x0 1*x1 -2*x0*x1; claim upper 1
     mirror x0; bound -1; frame x0 0 0; bound -1; 1 mirror; 1 u1""",
     ("mirror x0; bound -1; frame x0 0 0; bound -1; 1 mirror; 1 u1", "mirror x1; bound -1; frame x1 0 0", "not whole"),
     ("mirror x0; bound -1; frame x0 0 0", "bound -1; 1 l0 l1; 1 u0 u1", ABSENT),
     ("claim", "row 1 inf 1*x0; claim", "without rows"), ("real 0 1", "real 0.5 1", "bounds 0 and 1"))

case("mirror with a loss", -1, "whole 0 1; whole 0 1; minimise -1*x0; claim lower -1; mirror x0; bound 0",
     ("lower -1", "lower 0", CLAIM))

case("the loss comes before the grid", -2, """whole 0 1; whole 0 1; minimise -2*x0; claim lower -2
     mirror x0; cutoff -1.5; bound 0""", ("lower -2", "lower -1", CLAIM))

case("cutoff", 1, """real 1 2; minimise 1*x0; claim lower 0.5
     cutoff 0.5; empty 0.5; 1 cutoff""",
     ("lower 0.5", "lower 2", CLAIM), ("lower 0.5", "infeasible", CLAIM), ("cutoff 0.5;", "", ABSENT),
     also("empty 0.5; 1 cutoff; 0 cutoff l0", FACTOR), also("show 0; bound 0; over 1 0 cutoff; done", FACTOR),
     also("bound 5", NEGATIVE))

# Steps.

case("the result rounds to the grid", 1.75, """whole 0 5; whole 0 5; minimise 0.25 1.5*x0 2.25*x0*x1
     row 1 inf 1*x0; claim lower 1.75; bound 1.125; 1.5 a0; bound -3""",
     ("bound 1.125", "bound 1", CLAIM), ("lower 1.75", "lower 2", CLAIM), ("whole 0 5; min", "real 0 5; min", CLAIM))

case("a real variable has no grid", 0.5, "real 0.5 1; minimise 1*x0; claim lower 0.5; bound 0.5",
     ("lower 0.5", "lower 1", CLAIM), also("show 0 -1 1*x0; bound -0.5; done", NOT_SHOWN),
     also("split 0 0 1 1*x0; empty 1; else; bound 1; join", BETWEEN),
     also("show 0 -0.5; bound -0.5; done", NOT_SHOWN), also("split 0 -1 1; else; join", BETWEEN))

case("a split of real variables", -0.25, """real 0 1; minimise 1*x0*x0 -1*x0; claim lower -0.5
     split 0 0.5 0.5 1*x0; bound -0.5; else; bound -0.25; 1 0 0; join""",
     ("lower -0.5", "lower -0.25", CLAIM), ("0.5 0.5", "0.5 0.5000000000000001", BETWEEN),
     ("bound -0.25; 1 0 0", "elsewhere", CLAIM), ("bound -0.5;", "", CLAIM),
     ("0.5 0.5 1*x0", "0.5 0.5 1 1*x0", "no constant"),
     also("bound -0.5; 0 0", ABSENT),
     also("split 0 0 0 1*x0; else; bound 0; join", NEGATIVE),
     also("split 0 1 1 1*x0; else; join; bound 0", NEGATIVE),
     also("split 0 -1 -1 1*x0; else; empty 1; join", NEGATIVE),
     also("split 0 0 0 1*x0; split 0 0 0 1*x0; else; join; else; join", "already in force"),
     also("split 0 0 0 1*x0; show 1 -1*x0; bound 0; done; else; bound -1; 0 1; join", ABSENT),
     also("show 0 -1; bound 0; 1 0; done", ABSENT),
     also("show 0 1; bound 0; done; show 0 1; bound 0; done", "already in force"),
     also("show 0 1; show 1 1; bound 0; done; bound 0; done; bound -1; 0 1", ABSENT),
     also("show 0 1; done", NOT_SHOWN))

case("a level belongs to its scope", 1, """real 1 2; minimise 1*x0; claim lower 1; bound 1
     show 0 5; show 0 1; bound 1; done; bound 5; done; split 1 2 1 1*x0; else; join""",
     ("lower 1", "lower 5", CLAIM), also("show 1 -1; done", NOT_SHOWN))

case("a split on a whole form", "infeasible", """whole -inf inf; whole -inf inf; minimise
     row 1 1 2*x0 -4*x1; claim infeasible
     split 0 0.5 2 2*x0 -4*x1; empty 0.5; 1 0; 1 a0; else; empty 1; 1 0; -1 a0; join""",
     ("0.5 2 2", "0.5 2.5 2", BETWEEN), ("0.5 2 2", "-0.5 2 2", BETWEEN),
     also("split 0 0 2 2*x0 3*x1; else; join", BETWEEN), also("split 0 0 1 0.5*x0*x1; else; join", BETWEEN),
     also("empty 0", "not above 0"), also("empty -1", "not above 0"))

case("only a unit coefficient narrows the box", 1, """real 0 4; real 0 4; minimise 1*x0; row 1 inf 1*x0; claim lower 1
     show 0 -1 1*x0; bound 0; 1 a0; done; bound 1; split 1 -2 -2 -1*x0; bound 2; else; join""",
     ("show 0 -1 1*x0; bound 0; 1 a0; done;", "", NEGATIVE),
     also("show 1 -2 2*x0; bound 0; done; bound 2", NEGATIVE),
     also("show 1 -2 2*x0 1*x1; bound 0; done; bound 2", NEGATIVE),
     also("split 1 2 2 1*x0*x0; else; bound 2; join", NEGATIVE))

case("probing", 1, """whole 0 1; real 0 9; minimise 1*x1; row 1 inf 1*x1 -1*x0; row 1 inf 1*x1 1*x0; claim lower 1
     show 0 -1 1*x1; split 1 0 1 1*x0; bound 0; 1 a1; else; bound 0; 1 a0; join; done; bound 1""",
     ("show 0 -1", "show 0 -2", NEGATIVE))

case("a bound through a row", 2, """whole 0 inf; maximise 1*x0; row -inf 7 3*x0; claim upper 2
     show 0 2 -1*x0; bound -0.5; over 3; 1 b0; done; bound -2""",
     ("show 0 2 -1*x0; bound -0.5", "show 0 1 -1*x0; bound -1.5", NOT_SHOWN), ("bound -0.5", "bound -1", NOT_SHOWN),
     also("bound 0; over 0", "both numbers of over"), also("bound 0; over -1", "over is negative"))

# The row y + s >= 1/2 has the mixed-integer rounding y + 2 s >= 1.
case("a Gomory cut", 0.75, """whole -inf inf; real 0 inf; minimise 1*x0 1.5*x1; row 0.5 inf 1*x0 1*x1
     row 0 inf 1*x0; claim lower 0.75
     show 0 -1 1*x0 2*x1; split 1 0 1 1*x0; bound 0; 2 a0; 1 1; else; bound 0; join; done
     bound 0.75; 0.75 0; 0.25 a1""", ("-1 1*x0 2*x1", "-1 1*x0 1.5*x1", ENDLESS))

# Summands and the remainder.

case("a free variable needs a fraction", Fraction(1, 3), """real -inf inf; minimise 1*x0; row 1 inf 3*x0
     claim lower 0.3333333333333333; bound 0.3333333333333333; 1/3 a0""",
     ("1/3", "0.3333333333333333", ENDLESS), ("bound 0.3333333333333333", "bound 0.33333333333333337", NEGATIVE),
     *(("1/3 a0", f"1/3 a0; 0 {name}", ABSENT) for name in ("l0", "u0", "b0", "a1", "l1", "0", "mirror", "cutoff")))

case("McCormick", 0, """real 0 1; real 0 1; minimise 1*x0*x1 -1*x0 -1*x1 1; row -inf 1 1*x0*x1; row -inf 2 1*x0
     claim lower 0; bound 0; 1 u0 u1""",
     also("empty 1; -1 u0; -1 l0", "multiplier is negative"), also("empty 1; -1 b1", "multiplier is negative"),
     also("empty 1; -1 square 1", "multiplier is negative"),
     also("bound -9; -1 l0 l1", "multiplier is negative"),
     also("bound -9; 0 b0 l0", FACTOR), also("bound -9; 0 l0 b0", FACTOR),
     also("bound -9; 1 b1 x0", "not an equation"), also("bound -9; 1 x0 b1", "the name of a fact"))

case("substitution", 0.5, """real -inf inf; real -inf inf; minimise 1*x0*x0 1*x1*x1; row 1 1 1*x0 1*x1
     row 0 0 1*x0*x0 -1*x1*x1; claim lower 0.5
     bound 0.5; 0.5 square 1*x0 -1*x1; 0.5 a0 x0; -0.5 b0 x1; -0.5 b0
     bound 0.5; 0.5 square 1*x0 -1*x1; -0.5 a0 b0; 1 a0; -1 a1; -1 b1
     bound 0.5; frame x0 0.5 2 x1 0.5 2; 0.5 square 1*x0 -1*x1; 1 a0 x0; 1 a0 x1; 1 a0""",
     ("-1 a1; -1 b1", "0 a1 x0", FACTOR), ("1 a0 x0; 1 a0 x1; 1 a0", "0.5 a0 x0; 0.5 a0 x1; 0.5 a0", INDEFINITE))

case("a face", 0, """real 0 inf; real 0 inf; minimise -1*x0*x1; row 0 0 1*x0; claim lower 0; bound 0; -1 l1 a0""",
     ("l1 a0", "l1 l0", "multiplier is negative"), also("empty 1; over 0 0 a0; -1 a0", "both numbers of over"))

case("a binary square", 0, """whole 0 1; whole 0 1; real 0 1; minimise 1*x0*x0 -1*x0 -1*x1*x1 1*x1; claim lower 0
     bound 0; 1 whole 1*x0; 1 l1 u1; bound 0; frame x0 0.5 0.5 x1 0.5 0.5; 1 whole 2/2 -1*x0 0*x2; 0.25 +1 -1""",
     also("empty 0.25; 1 whole 0.5", "coefficient of a whole form"),
     also("bound -9; 1 whole 1/2*x0", "coefficient of a whole form"),
     also("show 0 1*x2*x2 -1*x2; bound 0; 1 whole 1*x2; done", "variable of a whole form"),
     also("bound -9; -1 whole 1*x0", "multiplier is negative"))

case("least values", -22, """real -1 2; real -3 1; real 1 2; real 0 0; real -inf inf; real 0 inf; real 0 inf
     real -1 2; real -1 2; real 2 inf; real -inf -3
     minimise 2*x0*x1 1*x2*x2 1*x3*x4 1*x5*x6 1*x7*x7 -5.25*x8*x8 2*x9 -2*x10; claim lower -22; bound -22""",
     ("bound -22", "bound -21.999999999999996", NEGATIVE),
     *(also(f"show 0 {term}; bound -1e300; done", ENDLESS)
       for term in ("1*x4", "-1*x5", "1*x10", "-1*x4*x4", "1*x0*x5", "1*x9*x10", "-1*x5*x6", "1*x2*x4")),
     also("show 0 -1 1*x7*x7; bound 0; done", NEGATIVE))

case("a tangent", -1, "real -inf inf; minimise 1*x0*x0 -2*x0; claim lower -1; bound -1; 9 square -1/3 1/3*x0",
     ("bound -1", "bound -0.9999999999999999", NEGATIVE), ("9 square", "8 square", ENDLESS))

FRAME = "frame x0 0.5 0.5 x1 0.5 0.5 x2 0.5 0.5"
case("a triangle", 2, f"""real 0 1; real 0 1; real 0 1; maximise 2*x0 2*x1 2*x2 -2*x0*x1 -2*x0*x2 -2*x1*x2
     claim upper 2; bound -2; {FRAME}; 0.5 odd +0 +1 +2; 0 odd {'-0 ' * 15}; 5 odd +1
     show 0 1*x0*x1; bound 0; {FRAME}; 0.25 odd +0 +1; done
     show 1 1*x0*x0; bound 0; {FRAME}; 0.25 odd +0 +0; done""",
     ("; bound -2", "; bound -1.9999999999999998", NEGATIVE), ("odd +0 +1 +2", "odd +0 -1 +2", NEGATIVE),
     ("5 odd +1", "-5 odd +1", "multiplier is negative"), ("5 odd +1", "5 odd", "1 to 15"),
     ("0 odd -0", "0 odd -0 -0", "1 to 15"), ("5 odd +1", "5 odd 1", "expected a literal"),
     ("5 odd +1", "0 +1", "the name of a fact"),
     also("bound -99; 0 odd +0", UNBOXED), also("bound -99; 0 +0 l0", UNBOXED),
     also("show 2 0.5*x0 -1*x0*x0; bound 0; frame x0 0.25 0.25; 0.0625 +0 -0; done", UNBOXED),
     also("show 2 1; bound 0; frame x0 0.5 0.49999999999999994; 0 odd +0; done", UNBOXED),
     also("show 2 1; bound 0; frame x0 -1e-300 1; 0 odd +0; done", UNBOXED),
     also("show 2 0.5 -1*x0; bound 0; frame x0 0.25 0.25; done", ENDLESS),
     also("bound 0; frame x0 0 0 x1 0 0 x2 0 0", "does not fix"),
     also("bound -99; frame x0 0.5 0", "does not fix"),
     also("show 2 1; bound 0; frame x0 0.5 -0.5; done", "half-width"),
     also("bound -99; frame x0 0 1 x0 0 1", "twice in the frame"), also("bound -99; frame x0 0", NUMBER))

SIGNS = "; ".join(["real -1 1"] * 5) + "; minimise "
UNIT_FRAME = "frame " + " ".join(f"x{i} 0 1" for i in range(5))
case("a pentagon", -2, SIGNS + " ".join(f"1*x{i}*x{j}" for j in range(5) for i in range(j))
     + f"; claim lower -2; bound -2; {UNIT_FRAME}; 1 odd +0 +1 +2 +3 +4", ("bound -2", "bound -1.5", NEGATIVE))

case("an odd cycle", -3, SIGNS + f"""1*x0*x1 1*x1*x2 1*x2*x3 1*x3*x4 1*x4*x0; claim lower -3
     bound -3; {UNIT_FRAME}; 1 odd +0 +1 +2; 1 odd -0 +2 +3; 1 odd +0 +3 +4""", ("-0 +2", "+0 +2", NEGATIVE))

# The least of x^2 + x y + y^2 - 3 x is -3, at (2, -1).
case("a whole matrix", -4, """real -inf inf; real -inf inf; real -1 1
     minimise 1*x0*x0 1*x0*x1 1*x1*x1 -3*x0 -1*x2*x2; claim lower -4.000000001
     bound -4.000000001; frame x0 0 1 x1 7 1e-3 x2 0 1""",
     ("bound -4.000000001", "bound -3.9999999999999996", INDEFINITE), (" x1 7 1e-3", "", ENDLESS),
     also("show 0 1 1*x0*x0 2.0000000000000004*x0*x1 1*x1*x1; bound 0; frame x0 0 1 x1 0 1; done", INDEFINITE),
     also("show 0 1*x0*x0 1e-200*x0; bound 0; frame x0 0 1; done", INDEFINITE),
     also("show 0 -1e-300 1*x0*x0; bound 0; frame x0 0 1; done", NEGATIVE),
     also("show 0 1 1*x0*x0 1*x0*x1; bound 0; frame x0 0 1 x1 0 1; done", ENDLESS),
     also("show 0 1 1*x0*x0 1*x0*x2; bound 0; frame x0 0 1 x2 0 1; done", ENDLESS))

case("a root", 3, """real -inf inf; maximise 1*x0; row -inf 9 1*x0*x0; claim upper 3; bound -3; over 6 1; 1 b0""",
     ("bound -3; over 6", "bound -2; over 4", NEGATIVE),
     also("bound 5; over 0 -1; 1 square 5 1*x0", "over is negative"),
     also("show 0 -1; bound 0; over -2 1; done", "over is negative"),
     also("show 0 1*x0*x0; bound 0; over 1 1; done", "not linear"),
     also("show 0; bound 0; over 1 0 b0; done", FACTOR))

# The cut is 11/16 (u0 + u1) <= t + 1/16.
case("a cone cut", 2**0.5, """real -inf inf; real -inf inf; real 0 1; maximise 1*x0 1*x1
     row -inf 0 1*x0*x0 1*x1*x1 -1*x2*x2; claim upper 1.55
     show 0 0.0625 1*x2 -0.6875*x0 -0.6875*x1; bound 0; over 0.0625 0 l2; 0.5 b0
     0.5 square 1*x0 -11/16*x2 -11/256; 0.5 square 1*x1 -11/16*x2 -11/256; done; bound -1.55; 16/11 0""",
     ("0.5 b0", "0.25 b0", ENDLESS),
     also("show 1 1*x2*x2; bound 0; over 1 0 l2; done", "not linear"))

case("an indicator", 3, """whole 0 1; real 0 2.5; maximise 2*x0 1*x1; row 0 inf 1*x0 -1*x0*x1; claim upper 3
     split 0 0 1 1*x0; bound -2.5; else; bound -3; frame x0 1 0; 1 a0; 0 a0 l1; join""",
     ("bound -2.5", "bound -2.5; 0 a0 l1", FACTOR), also("bound -3; frame x0 1 0; 1 a0", "does not fix"),
     ("0 a0 l1", "0 +0 l1", UNBOXED))

case("an SOS1 set", 3, """real 0 2; real 0 3; whole 0 1; whole 0 1; maximise 1*x0 1*x1
     row 0 0 1*x0 -1*x0*x2; row 0 0 1*x1 -1*x1*x3; row -inf 1 1*x2 1*x3; claim upper 3
     split 0 0 1 1*x2; bound -3; frame x2 0 0; 1 b0
     else; show 1 -1*x3; bound 0; 1 b2; done; bound -2; frame x3 0 0; -1 a1; join""",
     ("bound -3", "bound -2", NEGATIVE))

case("a semi-continuous variable", 1, """real 0 5; whole 0 1; minimise 1 1*x0*x0 -2*x0
     row 0 0 1*x0 -1*x0*x1; row 0 inf 1*x0 -2*x1; claim lower 1
     split 0 0 1 1*x1; bound 1; frame x1 0 0; 2 b0; else; bound 1; frame x1 1 0; 1 l0 a1; join""",
     ("2 b0", "1 b0", NEGATIVE))

# Sparse forms. The matrix has 2 on its diagonal and 1 elsewhere, so its largest eigenvalue on k variables is k + 1.

PCA = """real -1 1; real -1 1; real -1 1; whole 0 1; whole 0 1; whole 0 1
      maximise 2*x0*x0 2*x1*x1 2*x2*x2 2*x0*x1 2*x0*x2 2*x1*x2
      row 1 1 1*x0*x0 1*x1*x1 1*x2*x2; row -inf 2.5 1*x3 1*x4 1*x5
      row 0 0 1*x0 -1*x0*x3; row 0 0 -1*x4*x1 1*x1; row 0 0 1*x2 -1*x2*x5
      """
SHAPE = "is not K - z1"
for kind, cause in (("rows", "not dominant"), ("norm", "norm is too large")):
    case(f"sparse PCA by {kind}", 3, PCA + f"""claim upper 3.125; bound -3.125; sparse {kind} b1; 3.125 b0
         split 0 0 1 1*x3; split 1 0.5 1 1*x4; bound -2.25; sparse {kind} b1; 2.25 b0; else; join
         else; bound -3.125; sparse {kind} b1 x0; 3.125 b0
         split 1 0 0.5 1*x4; else; bound -3.125; sparse {kind} b1 x1 x0; 3.125 b0; join; join""",
         also(f"split 0 0 1 1*x3; else; bound -2.9375; sparse {kind} b1 x0; 2.9375 b0; join",
              "not proved semidefinite"),
         also(f"bound -3.125; sparse {kind} b1 x0; 3.125 b0", cause),
         also(f"bound -3.125; sparse {kind} b1 x3; 3.125 b0", "that is listed"),
         also(f"bound -3.125; sparse {kind} b1 -1*x0; 3.125 b0", "a weight is not"),
         also(f"bound -2.9375; sparse {kind} b1; 2.9375 b0", cause),
         also(f"bound -2; sparse {kind} b1; 3 b0", NEGATIVE),
         also(f"split 0 0 1 1*x3; else; bound -2.9375; sparse {kind} b1; 2.9375 b0; join", cause),
         also(f"split 0 0 1 1*x3; else; split 1 0 1 1*x4; else; bound -2.5; sparse {kind} b1; 2.5 b0; join; join",
              cause),
         also(f"split 0 0 1 1*x3; bound -2.5; sparse {kind} b1; 2.5 b0; else; join", cause),
         also(f"bound -1; sparse {kind} b1; 1 b0", "not proved semidefinite"),
         also(f"bound -3; frame x3 0 1; sparse {kind} b1; 3 b0", "has a frame"),
         also(f"bound -3; sparse {kind} b1; over 1; 3 b0", STEP),
         also(f"bound -3; sparse {kind} u3; 3 b0", NEGATIVE),
         also(f"show 0 1.25 -0.5*x3 -0.5*x4 -0.5*x5; bound 0; 0.5 b1; done; bound -3; sparse {kind} 0; 3 b0", SHAPE),
         also(f"show 0 1 1*x3 1*x4 1*x5; bound 0; done; bound -3; sparse {kind} 0; 3 b0", SHAPE),
         also(f"show 0 1 -1*x3*x4; bound 0; done; show 1 1*x0*x0 1*x1*x1; bound 0; sparse {kind} 0; done", SHAPE),
         also(f"show 0 0.5; bound 0; done; bound -99; sparse {kind} 0", SHAPE),
         ("whole 0 1; whole 0 1;maximise", "whole 0 1; real 0 1;maximise", "not whole"),
         ("whole 0 1; whole 0 1;maximise", "whole 0 1; whole -1 1;maximise", "leaves [0, 1]"),
         ("whole 0 1; whole 0 1;maximise", "whole 0 1; whole 0 2;maximise", "leaves [0, 1]"),
         ("row 0 0 1*x2 -1*x2*x5", "row -inf 0 1*x2 -1*x2*x5", "switches nothing"),
         ("1*x2 -1*x2*x5", "1*x2 1*x2*x5", "switches nothing"),
         ("1*x2 -1*x2*x5", "2*x2 -2*x2*x5", "switches nothing"),
         ("1*x2 -1*x2*x5", "1*x2 -1*x1*x5", "switches nothing"),
         ("1*x2 -1*x2*x5", "1*x2 -1*x2*x5 1*x0", "switches nothing"))

case("the first row decides what is switched", 0, """real -1 1; real -1 1; whole 0 1; whole 0 1; minimise 1*x0*x0
     row -inf 1 1*x2 1*x3; row 0 0 1*x0 -1*x0*x2; row 0 0 1*x0 -1*x0*x3; row 0 0 1*x1 -1*x1*x3
     claim lower 0; bound 0; sparse rows u2""", ("rows u2", "rows b0", "switch the same"))

case("weights make the rows dominant", 0, """real -1 1; real -1 1; whole 0 1; whole 0 1
     minimise 1*x0*x0 4*x0*x1 9*x1*x1; row -inf 2 1*x2 1*x3; row 0 0 1*x0 -1*x0*x2; row 0 0 1*x1 -1*x1*x3
     claim lower 0; bound 0; sparse rows b0 3*x0""", (" b0 3*x0", " b0", "not dominant"),
     ("3*x0", "5*x0", "not dominant"))

# U has about 1 on its diagonal and -1 elsewhere. It is indefinite, and it is dominant on any two variables.
case("sparse PCA with the paper's U", 3, PCA + """claim upper 3.001
     show 0 1.0001*x0*x0 1.0001*x1*x1 1.0001*x2*x2 -2*x0*x1 -2*x0*x2 -2*x1*x2; bound 0; sparse rows b1; done
     bound -3.001; frame x0 0 1 x1 0 1 x2 0 1; 3.0005 b0; 0.9999 0""",
     ("sparse rows b1", "frame x0 0 1 x1 0 1 x2 0 1", INDEFINITE), ("0.9999 0", "0.5 0", INDEFINITE),
     ("sparse rows", "sparse columns", "expected rows or norm"))

# Unbounded programs.

FALL = "does not fall without end"
case("a ray", "unbounded", """whole 0 inf; real 0 inf; real -inf 5; maximise 1*x0; row 1 1 1*x0 -3*x1
     row -4 inf 1*x2; claim unbounded; curve 0 1*x0; curve 1 1*x0 1/3*x1""",
     ("1/3*x1", "0.3333333333333333*x1", "breaks b0"), ("curve 0 1*x0", "curve 0 1*x2", "breaks a0"),
     ("curve 1 1*x0 1/3*x1", "curve 1 1/2*x0 1/6*x1", "not whole"),
     ("curve 0 1*x0", "curve 0 1*x0; curve -1 3*x0 1*x1", "not whole"),
     ("curve 0 1*x0", "curve 0 1*x0 5*x2; curve -2 1*x2", "breaks u2"),
     ("curve 0 1*x0", "curve 0 1*x0; curve 2 -1*x2", "breaks a1"),
     ("curve 1 1*x0 1/3*x1", "", FALL), ("curve 0 1*x0", "curve 0 1*x0; curve 0 1*x0", "stands twice"),
     ("curve 1", "curve 3", "expected -2 or"), ("curve 0 1*x0", "curve 0 1 1*x0", "no constant"),
     ("curve 0 1*x0", f"curve 0 1*x0 1/{'7' * 10_000}*x2; curve -1 1/{'9' * 10_000}*x2", "together have too many"))

case("a curve", "unbounded", """real -inf inf; real 0 inf; real 0 inf; minimise -1*x0
     row 0 inf 1*x1 -1*x0*x0; row 1 inf 1*x1*x2; claim unbounded; curve 1 1*x0; curve 2 1*x1; curve -2 1*x2""",
     ("curve 1 1*x0", "curve 1 -1*x0", FALL), ("curve 1 1*x0", "curve 1 2*x0", "breaks a0"),
     ("curve 1 1*x0", "curve -1 1*x0", FALL), ("-2 1*x2", "-2 1/2*x2", "breaks a1"),
     ("minimise", "real 1 inf; minimise", "breaks l3"))

# Limits. Those on the file, the variables and the rows are too large to reach here.

LONG, HALF = "7" * 20_000, "3" * 10_000
case("long fractions", 1, f"""real 1 2; minimise 1*x0; claim lower 1
     bound 1; {LONG}/{LONG} l0; 0/{LONG} u0; bound 0; 1/{HALF} l0; 0 square 1/{HALF[1:]}1""",
     (f"{LONG}/{LONG}", f"0{LONG}/{LONG}", "a fraction has too many"),
     (f"{LONG}/{LONG} l0; 0/{LONG} u0", f"1/7{LONG} l0", "a fraction has too many"),
     ("0 square", "0/3 square", "together have too many"), ("0 square", "1" * 200_000 + " square", "a word is longer"))

case("deep scopes", 0, "real 0 1; minimise 1*x0; claim lower 0; bound 0;"
     + "".join(f"split {name} 0 0;" for name in range(100_000)) + "elsewhere" + ";else;join" * 100_000,
     ("elsewhere", "show 100000; bound 0; done", "too many scopes"))

case("many pairs", 0, "real 0 1; " * 1000 + "minimise; row 0 inf " + " ".join(f"1*x{i}" for i in range(1000))
     + "; claim lower 0; bound 0; 0 a0", ("0 a0", "0 a0" + "; 0 a0 a0" * 1000, "too many pairs"))
