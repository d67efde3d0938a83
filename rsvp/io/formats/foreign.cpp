// Formats that are not read. Several would pass for edge lists if they were not known.
#include "rsvp/io/formats/foreign.hpp"

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/io/formats/edge_list/column_names.hpp"
#include "rsvp/io/formats/graph6.hpp"

namespace rsvp::formats {
namespace {

/// The first row, or with `rows` more joined to it, in lower case.
std::string leading_rows(const Opening& opening, std::size_t rows = 1) {
  std::string text;
  for (std::size_t i = 0; i < std::min(rows, opening.rows.size()); ++i) {
    text += (i == 0 ? "" : " ") + lower(trim(opening.rows[i].substr(0, 1024)));
  }
  return text;
}

bool is_binary(const Opening& opening) {
  return opening.text.find('\0') != std::string_view::npos;
}

/// `graph {`, with `strict`, `digraph` or a name.
bool is_dot(const Opening& opening) {
  std::string text = leading_rows(opening, 20);
  if (text.starts_with("/*")) text.erase(0, std::min(text.find("*/"), text.size()) + 2);
  Fields words;
  split_words(std::string_view(text).substr(0, text.find('{')), words);
  if (!words.empty() && words[0] == "strict") words.erase(words.begin());
  return text.find('{') != std::string::npos && !words.empty() &&
         is_one_of(words[0], {"graph", "digraph"}) &&
         (words.size() == 1 || words[1].starts_with('"') ||
          (words.size() == 2 && text.find("{'") != text.find('{') &&
           text.find("{}") != text.find('{')));
}

bool is_pajek(const Opening& opening) {
  const std::string text = leading_rows(opening);
  return text.starts_with("*vertices") || text.starts_with("*network");
}

/// `t # 0` or `t 0 5`, and then `v 0 LABEL`.
bool is_gspan(const Opening& opening) {
  const std::string text = leading_rows(opening, 2);
  return text.starts_with("t # ") ||
         (text.starts_with("t ") && text.find(" v 0 ") != std::string::npos) ||
         (text.starts_with("v 0 ") && text.find(" v 1 ") != std::string::npos &&
          opening.lowered().find("\ne ") != std::string::npos);
}

/// `# VERTEX`, and under it a row for each neighbour, with or without a weight.
bool is_lgl(const Opening& opening) {
  if (!opening.lowered().starts_with("# ")) return false;
  std::size_t heads = 0;
  bool has_named_head = false;
  bool has_named_row = false;
  bool has_whole_weights = true;
  Fields words;
  for (std::string_view rest = opening.text; !rest.empty();) {
    const std::size_t end = line_end(rest);
    split_words(trim(rest.substr(0, end)), words);
    rest.remove_prefix(std::min(end + 1, rest.size()));
    if (words.empty()) continue;
    const bool is_head = words[0] == "#";
    if (words.size() > 2 || (is_head && words.size() != 2)) return false;
    if (!is_head && words.size() == 2 && !parse_real(words[1])) return false;
    heads += is_head ? 1 : 0;
    (is_head ? has_named_head : has_named_row) |= !parse_count(words[is_head ? 1 : 0]);
    has_whole_weights &= is_head || (words.size() == 2 && parse_count(words[1]));
  }
  // One numbered head above pairs of whole numbers is a comment above an edge list.
  return !opening.rows.empty() && has_named_head == has_named_row &&
         (heads > 1 || has_named_row || !has_whole_weights);
}

bool is_json(const Opening& opening) {
  std::string text = leading_rows(opening, 3);
  std::erase_if(text, is_space);
  return (text.starts_with('{') && !text.starts_with("{{")) || text.starts_with("[{");
}

bool is_other_xml(const Opening& opening) {
  return opening.lowered().starts_with("<?xml") || opening.lowered().starts_with("<gexf");
}

bool is_leda(const Opening& opening) {
  return leading_rows(opening) == "leda.graph";
}

/// Atoms and bonds, with every ring and branch closed.
bool is_smiles_word(std::string_view word) {
  // Small letters are aromatic atoms, which stand in rings alone.
  const bool has_rings = word.find_first_of("0123456789") != std::string_view::npos;
  const std::string atoms = has_rings ? "BCNOPSFIcnops" : "BCNOPSFI";
  const std::string atoms_and_bonds = atoms + "()=#-/\\.%";
  unsigned open_rings = 0;
  int open_branches = 0;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const char c = word[i];
    if (word.substr(i, 2) == "Cl" || word.substr(i, 2) == "Br" || c == '[') {
      i = c == '[' ? word.find(']', i) : i + 1;
      if (i == std::string_view::npos) return false;
    } else if (c >= '0' && c <= '9' && i != 0) {
      open_rings ^= 1U << (c - '0');
    } else if ((i == 0 ? atoms : atoms_and_bonds).find(c) == std::string::npos) {
      return false;
    }
    open_branches += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
  }
  return open_rings == 0 && open_branches == 0 &&
         word.find_first_of("BCNOPSFIHc") != std::string_view::npos;
}

/// A column that is called so, or a molecule and no other at the start of each row.
bool is_smiles(const Opening& opening) {
  Fields words;
  bool is_telling = false;
  for (std::size_t i = 0; i < opening.rows.size(); ++i) {
    split_words(trim(opening.rows[i]), words);
    const auto is_title = [](std::string_view word) { return lower(word).ends_with("smiles"); };
    if (i == 0 && std::ranges::any_of(words, is_title))
      return !ends_by_role({words.begin(), words.end()});
    if (words.empty() || !is_smiles_word(words[0])) return false;
    const bool has_name =
        words.size() == 2 && words[1].size() > 4 && words[0] < "a" && words[1] > "a";
    is_telling |=
        (words[0].size() > 2 || has_name) && (words.size() == 1 || !is_smiles_word(words[1]));
  }
  return is_telling;
}

bool is_molfile(const Opening& opening) {
  const std::string text = leading_rows(opening, 4) + ' ';
  return text.find("999 v2000 ") != std::string::npos ||
         text.find("999 v3000 ") != std::string::npos ||
         opening.text.find("\nM  END") != std::string_view::npos || text.starts_with("@<tripos>");
}

/// Each row has the edges of one graph, with one space within an edge and two between edges.
bool is_graph_per_line(const Opening& opening) {
  Fields words;
  const auto edges_in = [&](std::string_view row) -> std::size_t {
    split_words(row, words);
    std::string spaced;
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!parse_count(words[i])) return 0;
      spaced.append(words[i]).append(1 + i % 2, ' ');
    }
    return words.size() % 2 == 0 && trim(spaced) == trim(row) ? words.size() / 2 : 0;
  };
  return !opening.rows.empty() && edges_in(opening.rows[0]) > 1 &&
         std::ranges::all_of(opening.rows, edges_in);
}

template <char Mark>
bool are_marked_six_bits(const Opening& opening) {
  return !opening.rows.empty() && std::ranges::all_of(opening.rows, [](std::string_view row) {
    return trim(row).starts_with(Mark) && std::ranges::all_of(trim(row).substr(1), is_six_bits);
  });
}

constexpr std::string_view through_digraph6 = "write digraph6, whose lines start with &";
constexpr std::string_view through_rdkit =
    "read it with RDKit, whose molecules Python's rsvp takes";

struct Foreign {
  std::string_view title;
  bool (*is_marked)(const Opening&);
  std::array<std::string_view, 2> endings;
  std::string_view advice = "save the graph as GraphML";
};

constexpr Foreign foreign_formats[] = {
    {.title = "binary data or UTF-16 without a byte-order mark",
     .is_marked = is_binary,
     .advice = "name the encoding if it is text, or save the graph as GraphML"},
    {.title = "a molfile or SDF",
     .is_marked = is_molfile,
     .endings = {".sdf", ".mol"},
     .advice = through_rdkit},
    {.title = "SMILES",
     .is_marked = is_smiles,
     .endings = {".smi", ".smiles"},
     .advice = through_rdkit},
    {.title = "a graph on each line as pairs of vertices, from GAP's Digraphs",
     .is_marked = is_graph_per_line,
     .advice = through_digraph6},
    {.title = "the old digraph6 of GAP's Digraphs, whose lines start with +",
     .is_marked = are_marked_six_bits<'+'>,
     .advice = through_digraph6},
    {.title = "the disparse6 of GAP's Digraphs",
     .is_marked = are_marked_six_bits<'.'>,
     .advice = through_digraph6},
    {.title = "DOT", .is_marked = is_dot, .endings = {".dot"}},
    {.title = "Pajek", .is_marked = is_pajek},
    {.title = "gSpan", .is_marked = is_gspan},
    {.title = "LGL", .is_marked = is_lgl, .endings = {".lgl"}},
    {.title = "a SAT formula in CNF", .endings = {".cnf"}},
    {.title = "SIF", .endings = {".sif"}},
    {.title = "the text format of the VF library", .endings = {".grf"}},
    {.title = "JSON or a Python dictionary", .is_marked = is_json},
    {.title = "XML other than GraphML, such as GEXF", .is_marked = is_other_xml},
    {.title = "LEDA", .is_marked = is_leda},
};

}  // namespace

std::optional<std::string> foreign_format(const Opening& opening, std::string_view file_name) {
  const std::string ending = ending_of(file_name);
  for (const Foreign& format : foreign_formats) {
    if ((!ending.empty() && std::ranges::count(format.endings, ending) != 0) ||
        (format.is_marked != nullptr && format.is_marked(opening))) {
      return fmt::format("this looks like {}, which rsvp does not read; {}", format.title,
                         format.advice);
    }
  }
  return std::nullopt;
}

bool is_foreign_ending(std::string_view ending) {
  const auto has_it = [&](const Foreign& format) {
    return std::ranges::count(format.endings, ending) != 0;
  };
  return (!ending.empty() && std::ranges::any_of(foreign_formats, has_it)) ||
         is_one_of(ending, {".ds6", ".gexf", ".gv", ".json", ".net", ".tsv", ".xlsx"});
}

bool may_be_smiles(const Opening& opening) {
  const auto is_molecule = [](std::string_view row) { return is_smiles_word(trim(row)); };
  return !opening.rows.empty() && std::ranges::all_of(opening.rows, is_molecule);
}

void refuse_ogb(const std::filesystem::path& file) {
  const std::string name = file.filename().string();
  const bool is_raw = file.parent_path().filename() == "raw" &&
                      is_one_of(name, {"edge.csv.gz", "edge-feat.csv.gz", "node-feat.csv.gz",
                                       "graph-label.csv.gz"});
  if (!is_raw && !name.starts_with("num-node-list.csv") && !name.starts_with("num-edge-list.csv"))
    return;
  throw Error(file.string() +
              ": this belongs to an OGB data set, which rsvp does not read; load "
              "it with the package ogb, whose PyG graphs Python's rsvp takes");
}

bool is_web_page(std::string_view start) {
  const std::string text = lower(trim(start.substr(0, 1024)));
  return text.starts_with('<') && text.find("<graphml") == std::string::npos &&
         (text.find("<html") != std::string::npos ||
          text.find("<!doctype html") != std::string::npos ||
          text.find("<body") != std::string::npos);
}

}  // namespace rsvp::formats
