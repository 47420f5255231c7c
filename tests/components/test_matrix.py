"""Matrices as people paste them. Each is read rightly, or refused with the true reason."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.settings.matrix import read_matrix, readings
from fixation_lab.model import SettingError

CELLS = ((3, 0.5), (-5, 1))
FRAME = pd.DataFrame(CELLS, index=["hawk", "dove"], columns=["hawk", "dove"])
TABULAR = r"""\begin{table}[h]
\centering
\begin{tabular}{l|cc} \hline
 & \textbf{hawk} & \textbf{dove} \\ \hline
hawk & $3$ & $\frac{1}{2}$ \\[2pt]
dove & $-5$ & $1$ \\ \hline
\end{tabular}
\end{table}"""


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("3_0.5~-5_1", ""),
        ("3\t0,5\r\n\r\n−5\t1\r\n", ""),
        ("\t3\t0.5\t\n\t-5\t1\t\n\t\t\t", ""),
        ("3;0,5\n-5;1", ""),
        ("3, 1/2\n-5, 1", ""),
        ('3,"0,5"\n-5,1', ""),
        ("3 0.5;\n-5 1;", ""),
        ("3 0.5 / -5 1", ""),
        ("A = np.array([[3, 0.5],\n   [-5, 1]], dtype=float)", ""),
        ("A = np.array(\n  [\n    [3, 0.5],\n    [-5, 1],\n  ]\n)", ""),
        ("[[np.int64(3), np.float64(0.5)], [-5, 1]]", ""),
        (str(np.array(CELLS)), ""),
        (repr(np.array(CELLS)), ""),
        (str(CELLS), ""),
        ("[3, 0.5]\n[-5, 1]", ""),
        ("(3, 0.5)\n(-5, 1)", ""),
        ("{{3, 0.5}, {-5, 1}}", ""),
        ("A = [3 0.5; -5 1];", ""),
        ("A <- rbind(c(3, 0.5), c(-5, 1))", ""),
        ("```python\n[[3, 0.5], [-5, 1]]\n```", ""),
        ("```\n3 0.5\n-5 1\n```", ""),
        ("     [,1] [,2]\n[1,]    3  0.5\n[2,]   -5  1.0", ""),
        ("     [,1] [,2]\nhawk    3  0.5\ndove   -5  1.0", "hawk~dove"),
        ("     hawk dove\n[1,]    3  0.5\n[2,]   -5  1.0", "hawk~dove"),
        ('"","V1","V2"\n"1",3,0.5\n"2",-5,1', ""),
        ('"";"hawk";"dove"\n"1";3;0,5\n"2";-5;1', "hawk~dove"),
        ('"hawk" "dove"\n"hawk" 3 0.5\n"dove" -5 1', "hawk~dove"),
        (r"\[ A = \begin{pmatrix} 3 & \tfrac12 \\ -5 & 1 \end{pmatrix}. \]", ""),
        (r"\left(\begin{array}{cc} 3 & 0{,}5 \\ -5 & 1 \end{array}\right)", ""),
        (r"3 & 0.5 \\ -5 & 1", ""),
        (TABULAR, "hawk~dove"),
        ("hawk,dove\n3,0.5\n-5,1", "hawk~dove"),
        ('"big\r\nhawk"\t3\t0.5\r\ndove\t-5\t1', "big hawk~dove"),
        ("big hawk 3 0.5\ndove -5 1", "big hawk~dove"),
        ("Tit For 2 Tats 3 0.5\nGrim -5 1", "Tit For 2 Tats~Grim"),
        ("Tit For 2 Tats,3,0.5\nGrim,-5,1", "Tit For 2 Tats~Grim"),
        ("Type 1 Type 2\nType 1 3 0.5\nType 2 -5 1", "Type 1~Type 2"),
        ("Strategy #1\t3\t0.5\nStrategy #2\t-5\t1", "Strategy #1~Strategy #2"),
        (",H,D\nHawk,3,0.5\nDove,-5,1", "Hawk~Dove"),
        (
            "| | hawk | dove |\n|---|---|---|\n| **hawk** | 3 | 0.5 |\n| dove | -5 | 1 |",
            "hawk~dove",
        ),
        (FRAME.to_csv(), "hawk~dove"),
        (str(FRAME), "hawk~dove"),
        (str(FRAME.set_axis([0, 1], axis=1)), "hawk~dove"),
        (str(FRAME.reset_index(drop=True)), "hawk~dove"),
        (str(pd.DataFrame(CELLS)), "0~1"),
        (pd.DataFrame(CELLS).to_csv(sep="\t"), "0~1"),
    ],
)
def test_a_matrix_is_read_whole(text, names):
    found = read_matrix(text)
    assert (found.cells, "~".join(found.names), found.notes) == (CELLS, names, [])


@pytest.mark.parametrize(
    ("text", "names", "said"),
    [
        ("Table 1: my game, in points\n\n3 0.5\n-5 1", "", "“Table 1: my game, in points”"),
        ("Payoff matrix\n3 0.5\n-5 1", "", "“Payoff matrix”"),
        ("My game;;\n;;\n;hawk;dove\nhawk;3;0,5\ndove;-5;1", "hawk~dove", "“My game”"),
        ("3 0.5\n-5 1\nSource: Axelrod 1984, 8 9", "", "“Source: Axelrod 1984, 8 9”"),
        ("3,0.5\n-5,1\nfrom Nowak (2006); see p. 8", "", "from Nowak"),
        ("3 0.5  # hawk 1\n-5 1 % dove", "", "“# hawk 1”, “% dove”"),
        ("[[3, 0.5],  # hawk\n [-5, 1]]  # [mine]", "", "“# hawk”, “# [mine]”"),
        ("import numpy as np\nA = np.array([[3, 0.5], [-5, 1]])", "", "import numpy"),
        ("Out[3]: array([[3, 0.5], [-5, 1]])", "", "Out[3]"),
        ("2×2 Matrix{Float64}:\n 3.0 0.5\n -5.0 1.0", "", "2×2 Matrix"),
        ("A =\n\n   1.0e+03 *\n\n  0.0030  0.0005\n -0.0050  0.0010", "", "by “1.0e+03”"),
        ("3,0 0,5\n-5,0 1,0", "", "read as decimals"),
        (",Left,Right\nUp,3,0.5\nDown,-5,1", "Up~Down", "“Left, Right” were taken"),
        ("\t\ta\tb\nPlayer 1\ta\t3\t0.5\n\tb\t-5\t1", "a~b", "“Player 1”"),
    ],
)
def test_what_is_left_out_or_worked_in_is_said(text, names, said):
    found = read_matrix(text)
    assert (found.cells, "~".join(found.names)) == (CELLS, names)
    assert said in " ".join(found.notes)


@pytest.mark.parametrize(
    "text",
    [
        "(3, 3) (1, 4)\n(4, 1) (0, 0)",
        "(3,3),(1,4)\n(4,1),(0,0)",
        "(3; 3)\t(1,0; 4)\n(4; 1)\t(0; 0)",
        "3, 3   1, 4\n4, 1   0, 0",
        "3;3 1;4\n4;1 0;0",
        "3,3,1,4\n4,1,0,0",
        "3/3 1/4\n4/1 0/0",
        "| | C | D |\n|-|-|-|\n| C | 3, 3 | 1, 4 |\n| D | 4, 1 | 0, 0 |",
        "[[(3, 3), (1, 4)], [(4, 1), (0, 0)]]",
        "[[[3, 3], [1, 4]], [[4, 1], [0, 0]]]",
        r"\begin{tabular}{cc} $(3,3)$ & $(1,4)$ \\ $(4,1)$ & $(0,0)$ \end{tabular}",
    ],
)
def test_what_can_only_be_pairs(text):
    found = read_matrix(text)
    assert (found.cells, found.kind) == (((3, 1), (4, 0)), "pairs")


@pytest.mark.parametrize(
    ("text", "pairs", "other"),
    [
        ("3,3 1,4\n4,1 0,0", ((3, 1), (4, 0)), ((3.3, 1.4), (4.1, 0))),
        (',C,D\nC,"3,3","1,4"\nD,"4,1","0,0"', ((3, 1), (4, 0)), ((3.3, 1.4), (4.1, 0))),
        ("1/1 1/3\n3/1 -2/-2", ((1, 1), (3, -2)), ((1, 1 / 3), (3, 1))),
    ],
)
def test_where_both_fit_pairs_come_first_and_neither_is_taken_unasked(text, pairs, other):
    assert [each.cells for each in readings(text)] == [pairs, other]
    with pytest.raises(SettingError, match="may be pairs of payoffs, or"):
        read_matrix(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 3\n4 5\n6 7 8", "row 2 has 2"),
        ("1\t2\n3\t1,000", "row 2, cell 2"),
        ("1;2;3\n4;;6\n7;8;9", "row 2, cell 2"),
        ("1 2\nx 4", "row 2, cell 1"),
        ("x 2\n3 4", "row 1, cell 1"),
        ("1 2\n3 4%", "row 2, cell 2"),
        ("1\t2\n3\t#DIV/0!", "row 2, cell 2"),
        ("\ta\tb\na\tx\t2\nb\t3\t4", "row 1, cell 1"),
        ("\ta\tb\na\t1\t2\nb\t3\t", "row 2, cell 2"),
        ("1 2\n3 4\n5", "there are 3 rows"),
        ("a 1 2 3\nb 4 5 6", "row 1 has 3"),
        ("1,5,2,5\n3,5,4,5", "With decimal commas"),
        ("1 2", "has 1"),
        ("", "is empty"),
        ("\n".join(["1 " * 31] * 31), "2 to 30 rows"),
        ("1 2\n3 4\nand for her\n1 3\n2 4", "“and for her” stands between"),
        (",a,b\nb,1,2\na,3,4", "row 1 is “b”, but column 1 is “a”"),
        ("dove, hawk\nHawk, 1, 2\nDove, 3, 4", "column 1 is “dove”"),
        (",D,H\nHawk,1,2\nDove,3,4", "column 1 is “D”"),
        (",vs Doves,vs Hawks\nHawk,1,2\nDove,3,4", "column 1 is “vs Doves”"),
        (",1,0\n0,1,2\n1,3,4", "column 1 is “1”"),
        ("Grim Tit for tat\nTit for tat 1 2\nGrim 3 4", "not in the order of the rows"),
        ("(3, 2) (0, 0)\n(0, 0) (2, 3)", "asymmetric game"),
        ("1,-1 -1,1\n-1,1 1,-1", "asymmetric game"),
        ("(3, 3) (0, 5)\n(4, 0) (1, 1)", "asymmetric game"),
        ("-np.array([[1, 2], [3, 4]])", "“-np.array(” beside"),
        ("A = -[1 2; 3 4]", "“A = -” beside"),
        ("0.5 * np.array([[1, 2], [3, 4]])", "may change"),
        ("np.transpose([[1, 2], [3, 4]])", "may change"),
        ("np.array([[1, 2], [3, 4]]).T", "“.T” beside"),
        ("np.array([[1, 2], [3, 4]]) / 10", "“/ 10” beside"),
        ("[1 2; 3 4]'", "may change"),
        ("A = np.array([[1, 2], [3, 4]])\nA = A.T", "“A = A.T” beside"),
        ("1/2 *\n1 2\n3 4", "may change"),
        ("1 2\n3 4\n× 100", "may change"),
        ("[[1, 2], -[3, 4]]", "“-” stands between"),
        ("[[1, 2], [3, 4], [5, 6", "not closed"),
        ("[[1, 2], [3, 4], [5, 6]]", "there are 3 rows"),
        ("A = [[1, 2], [3, 4]]\nB = [[1, 3], [2, 4]]", "more than one"),
        ("matrix(c(1, 2, 3, 4), nrow = 2)", "R code"),
        ("Columns 1 through 2\n1 2\n3 4", "blocks of columns"),
        (r"\frac{1}{2}\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", "may change"),
        (r"A = -\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", "may change"),
        (r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^T", "may change"),
        (r"\begin{pmatrix} 1\frac{1}{2} & 2 \\ 3 & 4 \end{pmatrix}", "row 1, cell 1"),
        ("b-c -c\nb 0", "symbols, such as “b-c”"),
        ("R S\nT P", "symbols"),
        ("[[b-c, -c], [b, 0]]", "symbols"),
        (",H,D\nH,(V-C)/2,V\nD,0,V/2", "symbols, such as “(V-C)/2”"),
        ("1 2\n3 b-c", "“b-c” is written in symbols"),
        ('NFG 1 R "Dilemma" { "1" "2" } { 2 2 }\n\n3 3 5 0 0 5 1 1', "Gambit"),
    ],
)
def test_a_refusal_gives_the_true_reason(text, cause):
    with pytest.raises(SettingError) as refusal:
        read_matrix(text)
    assert cause in str(refusal.value)


PIECES = [*'01,.;\t\n ~_[]()"a-|/=&#*', "\\\\", "\\begin{matrix}", "\\end{matrix}", "1 2\n", "[1,]"]


@given(st.lists(st.sampled_from(PIECES), max_size=24).map("".join))
def test_any_text_is_a_square_matrix_or_a_refusal(text):
    try:
        cells = read_matrix(text).cells
    except SettingError as error:
        cells = error.setting
    assert cells == "matrix" or {len(row) for row in cells} == {len(cells)}


@given(st.integers(2, 6), st.integers(0, 999))
def test_what_libraries_print_is_read_back(size, seed):
    numbers = np.random.default_rng(seed).integers(-40, 40, (size, size)) / 4
    frame = pd.DataFrame(numbers, *[[f"type {letter}" for letter in "abcdef"[:size]]] * 2)
    texts = (str(numbers), repr(numbers), str(numbers.tolist()), frame.to_string(), frame.to_csv())
    for text in (*texts, frame.to_csv(sep=";", decimal=",", float_format="%.2f")):
        assert np.array_equal(read_matrix(text).cells, numbers)


@pytest.mark.parametrize("factor", ["x 10^3", "×10^-3", "× 10³", "10^3 *"])
@pytest.mark.parametrize("layout", ["{}\n3 0\n5 1", "3 0\n5 1\n{}"])
def test_a_power_of_ten_beside_the_rows_is_refused(client, factor, layout):
    reply = client.post("/api/v1/matrix", data=layout.format(factor))
    assert "may change its numbers" in reply.json["error"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2\n4 3-", "row 2, cell 2 of the matrix, “3-” has its minus sign last. Write -3."),
        ("1-\t2-\n4-\t3-", "“1-” has its minus sign last"),
        ("1 2 3\n4 5 6\n7- 8- 9-", "“7-” has its minus sign last"),
        ("A - 1 2\nB 4 3", "in row 1, the dash before the numbers may be a minus sign"),
        ("(1) 2\n(4) 3", "“(1)” is in brackets, which may mean a loss"),
        (" $3.00 \t $-   \n $5.00 \t $(1.00)", "cell 2 of the matrix, “-” is only a dash"),
        ("$3\t€0\n$5\t€1", "it mixes “$” and “€”"),
        ("$3\t$0\n$5\t$1,000", "“1,000” is ambiguous"),
        (",A,B\nA,30%,0%\nB,50%,10%", "“30%” is a percentage"),
        ("30 %;0 %\n50 %;10 %", "“30 %” is a percentage"),
        ("CHF 3\tCHF 0\nCHF 5\tCHF 1", "“CHF 3” has a unit"),
        ("3 years\t0 years\n5 years\t1 year", "“3 years” has a unit"),
        ("3±0.1\t0±0.1\n5±0.1\t1±0.1", "“3±0.1” holds more than a number"),
        ("3,n/a\n5,1", "“n/a” stands for a missing value"),
        ("NA\t1\n2\tNA", "row 1, cell 1 of the matrix, “NA” stands for a missing value"),
        (",A,B\nA,win,lose\nB,lose,win", "no line ends in two numbers"),
        (",A,B,Mean\nA,3,0,1.5\nB,5,1,3", "the column “Mean” has no row"),
        ("A B Mean\nA 3 0 1.5\nB 5 1 3", "the column “Mean” has no row"),
        ("A,B,Mean\n3,0,1.5\n5,1,3", "the column “Mean” has no row"),
        (",Mean,A,B\nA,1.5,3,0\nB,3,5,1", "the column “Mean” has no row"),
        (",1st,2nd,Mean\n1st,3,0,1.5\n2nd,5,1,3", "the column “Mean” has no row"),
        (",A,B,Mean,SD\nA,3,0,1.5,1\nB,5,1,3,2", "the columns “Mean, SD” have no row"),
        (",A,B,Notes\nA,3,0,nice\nB,5,1,nasty", "the column “Notes” has no row"),
        (",A,B\nA,3,0\nB,5,1\nTotal,8,1", "the row “Total” has no column"),
        ("A,3,0\nB,5,1\nAverage,4,0.5", "the row “Average” has no column"),
        (",A,B,Total\nA,3,0,3\nB,5,1,6\nTotal,8,1,9", "“Total” only sums up the others"),
        (",A,B,Total\nA,3,0,3\nB,5,1,6\nTotal,8,1,", "“Total” only sums up the others"),
        (",A,B,Mean\nA,3,0,1.5\nB,5,1,3\nMean,4,0.5,2.25", "“Mean” only sums up the others"),
        ("3,0,Hawk\n5,1,Dove", "its last column holds text, such as “Hawk”"),
        (",A,B\nA,3,0\nB,5", "row 2 has 1"),
        (",10%,50%\n10%,3,0\n50%,5", "row 2 has 1"),
        ("Suspicious Tit For Tat With Noise,3,0\nB,5,1", "With Noise” is too long, with 33"),
        ("A,3,0\nA,5,1", "The names must differ. “A” comes twice"),
    ],
)
def test_a_spreadsheet_is_refused_for_its_true_cause(client, text, cause):
    assert cause in client.post("/api/v1/matrix", data=text).json["error"]


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("$3.00\t$0.50\n-$5.00\t$1.00", "$"),
        ("$3 $0.5\n$-5 $1", "$"),
        ("$3_$0.5~-$5_$1", "$"),
        (",A,B\nA,US$3.00,US$0.50\nB,-5,1", "US$"),
        ("3,00 €;0,50 €\n-5,00 €;1,00 €", "€"),
        ("3\xa0€ 0,5\xa0€\n-5\xa0€ 1\xa0€", "€"),
        ("| A | £3 | £0.5 |\n| B | -£5 | £1 |", "£"),
    ],
)
def test_money_is_read_and_its_sign_is_named(text, sign):
    found = read_matrix(text)
    assert found.cells == CELLS
    assert found.notes == [f"The sign “{sign}” was left out of the payoffs."]


@pytest.mark.parametrize(
    "text", ["３\t０．５\n－５\t１", "۳\t۰٫۵\n-۵\t۱", "\u202d3\u202c\t0.5\u200d\n-5\t\u20601"]
)
def test_other_digits_and_invisible_marks_are_read(text):
    assert read_matrix(text).cells == CELLS


@pytest.mark.parametrize(
    ("names", "rows", "note"),
    [
        (["$2", "$3"], ["3,0", "5,1"], ""),
        (["10%", "50%"], ["3,0", "5,1"], ""),
        (["🦅", "🕊"], ["3,0", "5,1"], ""),
        (["Nice", "Grim", "Mean"], ["3,3,0", "3,3,1", "5,1,1"], ""),
        (["A", "B", "Mixed"], ["3,0,1.5", "5,1,3", "4,0.5,2.25"], ""),
        (["A", "B", "合計"], ["3,0,3", "5,1,6", "8,1,9"], "“合計” holds the sums of the others"),
    ],
)
def test_a_strategy_that_only_looks_like_a_fault_is_kept(names, rows, note):
    lines = [",".join(["", *names]), *map(",".join, zip(names, rows, strict=True))]
    found = read_matrix("\n".join(lines))
    assert found.names == names
    assert note in found.notes[0] if note else not found.notes


def test_pairs_in_cells_of_their_own_keep_their_heading(client):
    assert read_matrix("C,D\n3,3,0,5\n5,0,1,1").names == ["C", "D"]
    assert read_matrix(",me,you,me,you\nMean,3,3,0,5\nNice,5,0,1,1").cells == ((3, 0), (5, 1))
    reply = client.post("/api/v1/matrix", data=",D,C\nC,3,3,0,5\nD,5,0,1,1")
    assert "order of the rows" in reply.json["error"]
