// Each way of writing a table, and of naming and grouping its rows and columns.
#include <numbers>

#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/tabulate.hpp"
#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;

void expect_all_read_as(const std::string& meant, const Strings& files) {
  for (const std::string& file : files) EXPECT_EQ(canonical(file), meant) << file;
}

TEST(Forms, MarkupAndDisplaysReadAsTheCsv) {
  expect_all_read_as(
      "N|error / 16|0.04 / 32|0.01",
      {
          R"(\begin{longtable}[c]{cc}\caption{Errors}\\ N & error \\ \endfirsthead
         \multicolumn{2}{c}{continued}\\ N & error \\ \endhead 16 & 4.00E--2 \\ 32 & 0.01 \end{longtable})",
          R"(\begin{tabularx}{\textwidth}{XX} \makecell{N} & \begin{tabular}{c}error\end{tabular} \\
         \hspace{1cm} & \\ 16 & \textcolor{red}{0.04}$^*$ \\ \rowcolor[gray]{0.9} 32 & {\color{blue}0.01}\tnote{2} \\ \end{tabularx})",
          "<TABLE>\n<tr><th>N<th>error\n<tr><td>16<td>4&times;10<sup>&minus;2</sup>\n<!-- "
          "<tr><td>9 -->\n<tr><td><b>32</b></td><td>0&#46;01</td></tr></TABLE>",
          "Title\n=====\n\n===  =====\nN    error\n===  =====\n16   0.04\n32   0.01\n===  =====\n",
          "┌────┬───────┐\n│ N  │ error │\n├────┼───────┤\n│ 16 │ 0.04  │\n│ 32 │ 0.01  "
          "│\n└────┴───────┘\n",
          "| N | error |\n| 16 | 0.04 |\n| 32 | 0.01 |\n",
          "N  | error\n---+------\n16 | 0.04\n32 | 0.01\n\nOverall EOC: 2.0\n",
          "T =\n\n  2×2 table\n\n    N     error\n    __    _____\n\n    16    0.04\n    32    "
          "0.01\n",
          "2×2 DataFrame\n Row │ N      error\n     │ Int64  Float64\n─────┼───────\n   1 │    16  "
          "   0.04\n   2 │    32     0.01\n"});
  expect_all_read_as("1|2 / 16|0.04 / 32|0.01",
                     {"[[16.   0.04]\n [32.\n 0.01]]\n",
                      "array([[16.  ,  0.04],\n       [32.  ,  0.01]], dtype=float32)\n",
                      "[16 0.04]\n[32 0.01]\n", "2×2 Matrix{Float64}:\n 16.0  0.04\n 32.0  0.01\n",
                      "A =\n\n   1.0e-02 *\n\n  Column 1\n\n  1600\n  3200\n\n  Column 2\n\n  "
                      "4.0000\n  1.0000\n"});
  EXPECT_EQ(canonical("h | e | EOC\n--+---+----\n1 | 2 |\n3 | 4 | 5\n"), "h|e|EOC / 1|2| / 3|4|5");
}

TEST(Forms, APreambleMayNameTheColumns) {
  expect_all_read_as(
      "t|u v / 0|1.5 / 1|2.5",
      {"TITLE = \"run 3\"\nVARIABLES = \"t\",\n\"u v\"\nZONE I=1\n0 1.5\nZONE I=1\n1 2.5\n",
       "# made today\n@    title \"Heat\"\n@ xaxis label \"t\"\n@ s0 legend \"u v\"\n0 1.5\n1 "
       "2.5\n",
       "# CofR : (0 0 0)\n# t    \tu v\n#\n0\t1.5\n1\t2.5\n", "% t    u v\n0 1.5\n1 2.5\n"});
  EXPECT_EQ(canonical("#! FIELDS time d1\n#! SET min 0\n0 1.5\n"), "time|d1 / 0|1.5");
  EXPECT_EQ(canonical("# Probe 0 1\n# Time\n2 (1 2) (3 4)\n"), "Time|0|1 / 2|(1 2)|(3 4)");
}

TEST(Forms, NamesMayFollowTheNumbersOfTheirColumns) {
  for (const std::string head :
       {"# 1: t\n# 2: heat flux (W)\n",
        "# run 1: coarse\n# Column 1 = t\n#   in s\n# Column 2 = heat flux (W)\n",
        "#  1 t\n#  2 heat flux (W)\n#\n", "% 0. t\n% 1. heat flux (W)\n",
        "# [1]=t  [2]=heat flux (W)\n", "#1:t 2:heat flux (W)\n",
        "# columns: (1) t, (2) heat flux (W)\n", "[01] t [02] heat flux (W)\n",
        "# 1. mesh it\n# 2. solve it\n# t  heat flux (W)\n"})
    EXPECT_EQ(canonical(head + "0 1.5\n1 2.5\n"), "t|heat flux (W) / 0|1.5 / 1|2.5") << head;
}

TEST(Forms, ACommentOfResultsNamesNoColumns) {
  expect_all_read_as("1|2 / 8|0.5", {"# 2.0 -0.25\n8 0.5\n", "# fit 0.271828\n8 0.5\n"});
  EXPECT_EQ(canonical("# N e\n# 4 0.9\n8 0.5\n"), "N|e / 8|0.5");
  EXPECT_EQ(canonical("# N 0.125\n8 0.5\n"), "N|0.125 / 8|0.5");
}

TEST(Forms, AmongLabelsAHashAndANumberStartARow) {
  EXPECT_EQ(canonical("s,p\n#1,8\nin,1\n#2,6\n# 3,7\n#4 is off\n#5,2\n"),
            "s|p / #1|8 / in|1 / #2|6 / #5|2");
  EXPECT_EQ(canonical("s p\n#1 0.8\n#2 0.6\n"), "s|p / #1|0.8 / #2|0.6");
  EXPECT_EQ(canonical("N,e\n#4,0.9\n8,0.5\n#16,0.2\n32,0.1\n"), "N|e / 8|0.5 / 32|0.1");
}

TEST(Forms, RoundedNumbersAroundASlashAreAPair) {
  for (const std::string pair : {"1.50/0.75", "2 / 0.5", "1e-3/2e-3", "2.5/4", "1.0/2.0/4.0"}) {
    EXPECT_EQ(canonical("N,gain\n8," + pair + "\n"), "N|gain / 8|" + pair);
    EXPECT_TRUE(is_compound(pair)) << pair;
  }
  EXPECT_EQ(canonical("a,b,c,d\n1/32,1.0/8,\\frac{0.5}{4},3/2^2\n"),
            "a|b|c|d / 0.03125|0.125|0.125|0.75");
  EXPECT_TRUE(
      compare_contents("N,g\n8,1.50/0.75\n", "N,g\n8,1.5/0.751\n", {.relative = 0.01}).passed());
}

TEST(Forms, EachNameGoesToItsOwnColumn) {
  const auto names = [](const std::string& text) {
    return join(Table::parse(text, "t").columns(), "|");
  };
  const std::string rates = " 8 6.400e-01    - 8.000e-01    -\n16 1.600e-01 2.00 4.000e-01 1.00\n";
  EXPECT_EQ(names(" N       L2             H1\n" + rates), "N|L2|L2 (2)|H1|H1 (2)");
  EXPECT_EQ(names("       Euler          Heun\n N     error rate     error rate\n" + rates),
            "N|Euler error|Euler rate|Heun error|Heun rate");
  EXPECT_EQ(names(" N       max L2\n 8 6.400e-01    -\n16 1.600e-01 2.00\n"),
            "N|max L2|max L2 (2)");
  EXPECT_EQ(names(" N head L2        flux velocity\n" + rates),
            "N|head L2|head L2 (2)|flux velocity|flux velocity (2)");
  EXPECT_EQ(names("N dofs   u L2 norm\n2    9 9.000e-01    -\n6   49 1.000e-01 2.00\n"),
            "N|dofs|u L2 norm|u L2 norm (2)");
  EXPECT_EQ(names(" N     error gain\n 8 6.400e-01    -\n16 1.600e-01 2.00\n"), "N|error|gain");
  EXPECT_EQ(names("N   p = 1   p = 2\n8   0.5     0.25\n"), "N|p = 1|p = 2");
  EXPECT_EQ(names("t (s) x (m)\n1 0.5\n"), "t (s)|x (m)");
  EXPECT_EQ(names("dx (2.4) (2.6)\n0.5 1.5 2.5\n"), "dx|(2.4)|(2.6)");
  EXPECT_EQ(names(" t     x\n      [m]\n 0    0.5\n"), "t|x");
  EXPECT_EQ(names("Heat results\nN error\n16 0.04\n"), "N|error");
  EXPECT_EQ(names("<table><tr><th rowspan=2>N<th "
                  "colspan='2'>A<th>B<tr><th>e<th>p<th>e<tr><td>1<td>2<td>3<td>4</table>"),
            "N|A e|A p|B e");
  EXPECT_EQ(names("& \\multicolumn{2}{c}{N} \\\\\nscheme & 16 & 32 \\\\ \\hline\na & 1 & 2 \\\\\nb "
                  "& 3 & 4 \\\\\n"),
            "scheme|16|32");
  EXPECT_THAT([] { return Table::parse("N L2 error Linf error\n16 0.1 0.2\n", "t").column("N"); },
              refuses_with("t:1: as a header this line is ambiguous"));
}

TEST(Forms, AGroupsNameEndsWhereItsCellDoes) {
  expect_all_read_as(
      "n|Old e|Old t|New e|New t|gain / 1|2|3|4|5|6",
      {R"(\begin{tabular}{cccccc} & \multicolumn{2}{c}{Old} & \multicolumn{2}{c}{New} & \\
         n & e & t & e & t & gain \\ 1 & 2 & 3 & 4 & 5 & 6 \end{tabular})",
       "<table><tr><th><th colspan=2>Old<th colspan=2>New<th><tr><th>n<th>e<th>t<th>e<th>t<th>gain"
       "<tr><td>1<td>2<td>3<td>4<td>5<td>6</table>"});
  EXPECT_EQ(canonical(R"(\begin{tabular}{cr@{.}lccc} & \multicolumn{3}{c}{A} & B & \\
      n & \multicolumn{2}{c}{e} & t & e & gain \\ 1 & 2&5 & 3 & 4 & 5 \end{tabular})"),
            "n|A e|A t|B e|gain / 1|2.5|3|4|5");
}

TEST(Forms, LabelsCarryDownAndOtherRowsAreKeptApart) {
  expect_all_read_as(
      "k|N|e|p / 1|8|0.5| / 1|16|0.25|1 / 2|8|0.1| / 2|16|0.025|2",
      {" k   N   e      p\n 1   8   0.5\n    16   0.25   1.00\n 2   8   0.1\n    16   0.025  "
       "2.00\n",
       "k,N,e,p\nEuler\n1,8,0.5,\n,16,0.25,1\nmean,,,1\nHeun,,,\n2,8,0.1,\nk,N,e,p\n,16,0.025,"
       "2\nmean,,,2\n",
       "k & N & e & p \\\\ \\hline\n\\multicolumn{4}{c}{$t = 1$} \\\\\n\\multirow{2}{*}{1} & 8 & "
       "0.5 \\\\\n & 16 & 0.25 & 1 \\\\\n\\multirow[t]{2}*{2} & 8 & 0.1 & \\\\\n & 16 & 0.025 & "
       "2\n",
       "k & N & e & p \\\\ \\hline\n & 8 & 0.5 \\\\\n\\multirow{-2}{*}{1} & 16 & 0.25 & 1 \\\\ "
       "\\hline\n & 8 & 0.1 & \\\\\n2 & 16 & 0.025 & 2\n",
       "k,N,e,p\n1,8,0.5,\n,16,0.25,1\n,8,0.1,\n2,16,0.025,2\n",
       ".. list-table:: Errors\n  :header-rows: 1\n\n  * - k\n    - :math:`N`\n    - e\n    - p\n"
       "  * - 1\n    - 8\n    - 0.5\n    -\n  * - 1\n    - 16\n    - :math:`2.5\n      \\times "
       "10^{-1}`\n    - 1\n"
       "  * - 2\n    - 8\n    - 0.1\n    -\n  * - 2\n    - 16\n    - 0.025\n    - 2\n\nMore "
       "text.\n",
       "k   N   e      p\nt = 1\n1   8   0.5    -\nWARNING: slow\n1  16   0.25   1\n\nk   N   e    "
       "  p\n2   8   0.1    -\n2  16   0.025  2\nLoop time of 0.5 on 1 procs\n"});
  EXPECT_EQ(canonical("u,v\n0.5,1.5\n,2.5\n"), "u|v / 0.5|1.5 / |2.5");
  EXPECT_EQ(canonical("s,a,b\neuler,-,-\nheun,0.5,1\nrk4,0.2,2\n"),
            "s|a|b / euler|| / heun|0.5|1 / rk4|0.2|2");
}

TEST(Forms, OrdersOnALineOfTheirOwnJoinTheFinerGrid) {
  const auto read = [](const std::string& rows) {
    return Table::parse(R"(\begin{tabular}{ccc} N & e & p\\ )" + rows + R"(\end{tabular})", "t");
  };
  EXPECT_EQ(canonical(read(R"(8 & 0.4\\ && 2.0\\ 16 & 0.1\\ && 1.0\\ 32 & 0.05)")),
            "N|e|p / 8|0.4| / 16|0.1|2 / 32|0.05|1");
  const Table under = read(R"(8 & 0.4 & 0.2\\ 16 & 0.1 & 0.1\\ & (2.0) & (1.0))");
  ASSERT_EQ(under.row_count(), 2U);
  EXPECT_EQ(under.data().cell(1, 2).value().aside, "(1.0)");
  EXPECT_EQ(read(R"(8 & 0.4 & 1.5\\ && 2.0\\ 16 & 0.1)").row_count(), 3U);
  const Table fitted = read(R"(8 & 0.4\\ 16 & 0.1 & 2.0\\ & \multicolumn{2}{c}{1.9}\\)");
  EXPECT_EQ(canonical(fitted), "N|e|p / 8|0.4| / 16|0.1|2");
  EXPECT_EQ(fitted.data().left_out.at(0).text, "1.9");
}

TEST(Forms, APowerOfTenMayLackItsTimesSign) {
  expect_all_read_as("N|e / 8|0.001234",
                     {"N & e \\\\\n8 & $1.234\\,10^{-3}$\n", "N & e \\\\\n8 & $1.234~10^{-3}$\n",
                      "N & e \\\\\n8 & $1.234.10^{-3}$\n", "N & e \\\\\n8 & $1.234e^{-3}$\n",
                      "N & e \\\\\n8 & 1.234 E $-$ 03\n"});
  EXPECT_DOUBLE_EQ(parse_number(R"(\frac{\sqrt{2}}{8})").value().value, std::numbers::sqrt2 / 8);
}

TEST(Forms, CommentsAmongTheRowsAreKeptApart) {
  const auto comments = [](const std::string& text) {
    const Table table = Table::parse(text, "t");
    Strings kept;
    for (const TextLine& line : table.data().left_out) {
      if (line.is_comment) kept.push_back(fmt::format("{}:{}", line.number, line.text));
    }
    return join(kept, "|");
  };
  EXPECT_EQ(comments("N,e\n8,0.5\n\n# took 3\n16,0.2\n# after\n"), "4:# took 3");
  EXPECT_EQ(comments("N e\n8 0.5  # a 1\nit is slow\n# b 2\n16 - \n32 0.1 # c 3\n"),
            "2:# a 1|4:# b 2|6:# c 3");
  EXPECT_EQ(comments("1.0e-03 *\n1 2 # a 1\n# b 2\n3 4\n"), "2:# a 1|3:# b 2");
  EXPECT_EQ(comments("N & e \\\\\n8 & 0.5 \\\\ %was 0.4\n16 & 0.2\n"), "2:% was 0.4");
}

TEST(Forms, ShortDashesBetweenRowsAreMissingValues) {
  expect_all_read_as("a|b|c / 1|2|3 / || / 4|5|6",
                     {"a b c\n1 2 3\n- - -\n4 5 6\n", "a,b,c\n,-,-\n1,2,3\n,-,-\n4,5,6\n",
                      "a|b|c\n1|2|3\n-|-|-\n4|5|6\n"});
  expect_all_read_as("a|b / 1|2 / 4|5", {"a b\n- - - - - -\n1 2\n- - - - - -\n4 5\n",
                                         "a b\n--- ---\n1 2\n--- ---\n4 5\n"});
}

TEST(Forms, TheRowUnderTheNamesMayGiveUnits) {
  const auto head = [](const std::string& text) {
    const TableData table = Table::parse(text, "t").data();
    return fmt::format("names {}, units {} {}, {} left out", table.header_line, table.units_line,
                       join(table.units, "|"), table.left_out.size());
  };
  EXPECT_EQ(head("\nt,x\n[s],[m]\n0,1.5\n"), "names 2, units 3 [s]|[m], 0 left out");
  EXPECT_EQ(head("# t x\n(s) (m)\n0 1.5\n"), "names 1, units 2 (s)|(m), 0 left out");
  EXPECT_EQ(head("s,N,e\n,-,-\neuler,8,0.5\n"), "names 1, units 2 |-|-, 0 left out");
  EXPECT_EQ(head("h N e\n- - -\n0.1 8 0.5\n"), "names 1, units 2 -|-|-, 0 left out");
  EXPECT_EQ(head("s,N,e\nheun,-,-\neuler,8,0.5\n"), "names 1, units 0 , 0 left out");
  EXPECT_EQ(head("0 1.5\n"), "names 0, units 0 , 0 left out");
  EXPECT_EQ(canonical("order\n-\n2.0\n"), "order /  / 2");
}

TEST(Forms, AFirstRowThatComesAgainIsNoRepeatedHeader) {
  EXPECT_EQ(Table::parse("a & 1 & 2 \\\\\nb & 3 & 4 \\\\\na & 1 & 2\n", "t").row_count(), 2U);
}

TEST(Forms, NamesAndValuesKeepTheirFirstRow) {
  for (const char* text :
       {"mass 1.5\nenergy 2.5\ndrag 0.3\n", "|mass|1.5|\n|---|---|\n|energy|2.5|\n|drag|0.3|\n",
        "<table><tr><th>mass<th>1.5<tr><td>energy<td>2.5<tr><td>drag<td>0.3</table>",
        R"(\begin{tabular}{lr} mass & 1.5\\\hline energy & 2.5\\ drag & 0.3\end{tabular})"})
    EXPECT_EQ(canonical(settled(Table::parse(text, "t"), {})),
              "1|2 / mass|1.5 / energy|2.5 / drag|0.3")
        << text;
  const auto gathered = [](const std::string& text, const Strings& names) {
    return canonical(tabulate(DataFile(text, "t").read({}), names));
  };
  EXPECT_EQ(gathered("mass 1.5\nenergy 2.5\n", {"mass", "energy"}), "mass|energy / 1.5|2.5");
  EXPECT_EQ(gathered("coarse 2 0.4\nfine 4 0.1\n", {"2", "3"}),
            "1|2|3 / coarse|2|0.4 / fine|4|0.1");
}

TEST(Forms, AlignedCellsMayTouchOrHoldBlanks) {
  EXPECT_EQ(
      canonical("   1    1.2500   -2.5000\n   2 -123.4500-1234.5000\n   3 1123.450012345.5000\n"),
      "1|2|3 / 1|1.25|-2.5 / 2|-123.45|-1234.5 / 3|1123.45|12345.5");
  EXPECT_EQ(canonical("s               e\ncrank nicolson  0.5\neuler           0.25\n"),
            "s|e / crank nicolson|0.5 / euler|0.25");
  EXPECT_EQ(canonical("N a b c\n1 4.0 ± 0.1 0.5 (2.0) 1.5 - 2.0i\n"),
            "N|a|b|c / 1|4|0.5|1.5 - 2.0i");
  EXPECT_THAT(canonical("N  error\n8  2. 560 × 100\n16  6. 400 × 10−1\n"),
              HasSubstr("8|2. 560 × 100"));
}

TEST(Forms, ALatexCommandStaysApartFromAStyledLetter) {
  EXPECT_EQ(canonical(R"(\begin{tabular}{rr} $\Delta\mathrm{t}$ & e \\ 1 & 2 \end{tabular})"),
            "\\Delta t|e / 1|2");
}

TEST(Forms, ARowThatDoesNotFitIsNeitherCutNorTakenForText) {
  EXPECT_THAT([] { canonical("N & e \\\\\n8 & 0.5 \\\\\nN & drift \\\\\n8 & 0.1\n"); },
              refuses_with("t.csv:3: a second header"));
  for (const char* file :
       {"n its\n1 12\n2 13\n3014\n", "t u\n0 1\n1 2\n2.5\n",
        "x y\n1 2.5\n2 3.5\n3 4.5 did not converge\n", "a,b\n1,2.5\n3,4\n5,6 7,x\n"})
    EXPECT_THAT([&] { canonical(file); }, refuses_with("t.csv:4: ragged")) << file;
  EXPECT_EQ(canonical("# x y z\n# dt = 0.1\n1 2 3 # first\n4 5 6\n"), "x|y|z / 1|2|3 / 4|5|6");
}

TEST(Forms, DecimalCommasAndQuotesDoNotMisleadTheDelimiter) {
  EXPECT_EQ(canonical("s\ta\tb\nRK 2\t6.5\t4.5\n"), "s|a|b / RK 2|6.5|4.5");
  EXPECT_EQ(canonical("N;0,1\n8;7,05\n16;1,92\n"), "N|0,1 / 8|7.05 / 16|1.92");
  EXPECT_EQ(canonical("Errors, Re = 100\ncase;0,1\neuler;8,75\nheun;7,5\n"),
            "case|0,1 / euler|8.75 / heun|7.5");
  EXPECT_EQ(canonical("Results\n\"case\",\"e\"\n\"RK 2\",\"\"\n\"RK 3\",\"1.7\"\n"),
            "case|e / RK 2| / RK 3|1.7");
}

TEST(Forms, AColumnMayTellHowItsCellsAreMeant) {
  EXPECT_EQ(canonical("N,e\n8,1.5(-3)\n16,2.5(1)\n"), "N|e / 8|0.0015 / 16|25");
  EXPECT_EQ(canonical("N,e\n8,4^3\n16,27\n32,81\n"), "N|e / 8|64 / 16|27 / 32|81");
  EXPECT_EQ(canonical("|N|e|\n|-|-|\n|8|1.5<sup>2</sup>|\n"), "N|e / 8|1.5");
  EXPECT_EQ(
      canonical(
          R"(\begin{tabular}{c|r@{.}lc} h & \multicolumn{2}{c}{e} & t \\ $\frac12$ & 1&05 & \SI{0.1}{\second} \end{tabular})"),
      "h|e|t / 0.5|1.05|0.1");
  EXPECT_EQ(canonical("| N | e |\n| Int64 | Float64 |\n|---|---|\n| 8 | 0.1 |\n"), "N|e / 8|0.1");
  EXPECT_FALSE(
      Table::parse("s,1e-6,1e-8\neuler,1.5,2.5\nheun,3.5,4.5\n", "t").header_may_be_data());
  EXPECT_EQ(canonical("t,x\n1,8\n,16\n2,32\n"), "t|x / 1|8 / |16 / 2|32");
  EXPECT_EQ(canonical("rate,N\n,8\n2.0,16\n,8\n3.0,16\n"), "rate|N / |8 / 2|16 / |8 / 3|16");
}

TEST(Forms, ARaisedDigitIsAPowerOnlyAmongPowers) {
  EXPECT_EQ(canonical("h,e\n0.5^1,0.5\n0.5^2,0.25^2\n0.5^3,0.1\n"),
            "h|e / 0.5|0.5 / 0.25|0.25 / 0.125|0.1");
}

}  // namespace
}  // namespace reprove
