#include "rsvp/proof.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/tests/lookalikes.hpp"
#include "rsvp/checker/checker.hpp"
#include "rsvp/engine/engines.hpp"

namespace rsvp::test {
namespace {

constexpr const char* format_2 = "rsvp-proof 2\n";

/// A pair, and a proof of it in which one word is needed.
struct Proved {
  std::string word;
  Graph a, b;
  std::string proof;
};

/// By colour refinement and the last stage of each of these names, since an early one would decide.
Proved proved_by(const std::vector<std::string>& names, const std::string& word, const Graph& a,
                 const Graph& b) {
  const std::span<const engine::Stage> all = engine::polynomial_engine().stages();
  std::vector<engine::Stage> stages{all[0]};
  for (const std::string& name : names)
    stages.push_back(*std::ranges::find(all.rbegin(), all.rend(), name, &engine::Stage::name));
  const Graph other = relabelled(b, 1);
  return {word, a, other, engine::Engine(stages).compare(a, other, {}).proof};
}

/// The first pair of lookalikes whose linear refutation has to drop a candidate.
Proved proved_by_exclusion() {
  for (Word seed = 0;; seed += 4) {
    const auto [a, b] = random_lookalikes(seed);
    Proved proved = proved_by({"linear"}, "exclude", a, b);
    if (proved.proof.find("exclude") != std::string::npos) return proved;
  }
}

std::vector<Proved> every_kind() {
  const std::vector<Built> regular = built("shrikhande-rook", 16);
  const Graph& shrikhande = regular[0].graph;
  const Graph& rook = regular[1].graph;
  const Graph more_rooks = side_by_side({rook, rook, shrikhande});
  const Graph fewer_rooks = side_by_side({rook, shrikhande, shrikhande});
  const std::vector<Built> planes = built("pp", 9);
  const std::vector<Built> modular = built("cfi-modular", 3);
  const std::vector<Built> hadamard = built("had-sw", 32, 2);
  const std::vector<Built> cfi = built("cfi", 10);
  const auto disguised = [&](const char* word, const auto& disguise) {
    return proved_by({"simplification", "linear"}, word, relabelled(disguise(modular[0].graph), 2),
                     disguise(modular[1].graph));
  };
  return {
      proved_by({"simplification", "components", "search"}, "flip", complement(more_rooks),
                complement(fewer_rooks)),
      disguised("trees",
                [](const Graph& graph) { return with_pendants(graph, random_network(3, 1, 1)); }),
      disguised("twins", [](const Graph& graph) { return doubled(graph, false); }),
      disguised("paths", [](const Graph& graph) { return subdivided(graph, 2); }),
      proved_by({"modules", "search"}, "modules",
                relabelled(substituted(cfi[0].graph, {cycles({5})}), 2),
                substituted(cfi[1].graph, {cycles({5})})),
      proved_by({"balls"}, "balls", cycles({30}), cycles({4, 26})),
      proved_by({"rsvp-refined"}, "rsvp", shrikhande, rook),
      proved_by({"plane-signs"}, "signs", planes[1].graph, planes[3].graph),
      proved_by({"plane-elations"}, "elations", planes[1].graph, planes[3].graph),
      proved_by({"quadruples"}, "quadruples", hadamard[0].graph, hadamard[1].graph),
      proved_by({"search"}, "rows", planes[1].graph, planes[3].graph),
      proved_by({"search"}, "split", shrikhande, rook),
      proved_by({"search"}, "symmetry", modular[6].graph, modular[7].graph),
      proved_by({"individualisation"}, "case", cfi[0].graph, cfi[1].graph),
      proved_by({"linear"}, "refute", modular[0].graph, modular[1].graph),
      proved_by_exclusion(),
      proved_by({"components", "rsvp-refined"}, "census", more_rooks, fewer_rooks),
      proved_by({"components", "search"}, "match", more_rooks, fewer_rooks)};
}

bool is_accepted(const Graph& a, const Graph& b, const std::string& proof) {
  try {
    return verify_proof(a, b, proof) == Verdict::different;
  } catch (const InvalidProof&) {
    return false;
  }
}

/// Drops, repeats or replaces one word. A replacement is a number or another word of the proof.
std::string tampered(const std::string& proof, Random& random) {
  std::istringstream text(proof);
  std::vector<std::string> words{std::istream_iterator<std::string>(text), {}};
  const std::string other = words[random.below(words.size())];
  std::string& word = words[2 + random.below(words.size() - 2)];
  word = std::array<std::string, 4>{"", word + ' ' + word, other,
                                    std::to_string(random.below(20))}[random.below(4)];
  return fmt::format("{}", fmt::join(words, " "));
}

TEST(Proofs, OfEveryKindHoldForTheirPair) {
  for (const auto& [word, a, b, proof] : every_kind()) {
    EXPECT_THAT(proof, HasSubstr('\n' + word));
    EXPECT_TRUE(is_accepted(a, b, proof)) << word;
  }
}

TEST(Proofs, NeverHoldForIsomorphicGraphsHoweverTheyAreChanged) {
  Random random(1);
  for (const auto& [word, a, b, proof] : every_kind()) {
    for (int round = 0; round < 12; ++round) {
      const std::string text = round == 0 ? proof : tampered(proof, random);
      EXPECT_FALSE(is_accepted(a, a, text)) << word;
      EXPECT_FALSE(is_accepted(relabelled(b, round), b, text)) << word;
    }
  }
}

TEST(Proofs, FailWithoutTheLinesThatTheyNeed) {
  for (const auto& [word, a, b, proof] : every_kind()) {
    std::istringstream lines(proof);
    std::string rest;
    for (std::string line; std::getline(lines, line);) {
      if (line != word && !line.starts_with(word + ' ')) rest += line + '\n';
    }
    if (word == "exclude") rest = format_2 + proof.substr(proof.find("refute"));
    EXPECT_FALSE(is_accepted(a, b, rest)) << word;
    EXPECT_FALSE(is_accepted(a, b, proof.substr(0, proof.rfind('\n', proof.size() - 2)))) << word;
    EXPECT_FALSE(is_accepted(a, b, proof + "differ\n")) << word;
  }
}

TEST(Proofs, FailWithAWrongMapOrFactor) {
  Random random(1);
  for (const auto& [word, a, b, proof] : every_kind()) {
    if (word != "symmetry" && word != "match" && word != "refute" && word != "exclude") continue;
    for (int round = 0; round < 10; ++round) {
      const bool is_map = word == "symmetry" || word == "match";
      std::vector<std::size_t> places;  // Of a map's last digit, or of a term's factor 1.
      const std::string start = is_map ? '\n' + word : "\n1 ";
      for (std::size_t at = is_map ? 0 : proof.find("refute");
           (at = proof.find(start, at + 1)) != std::string::npos;)
        places.push_back(is_map ? proof.find('\n', at + 1) - 1 : at + 1);
      std::string text = proof;
      text[places.at(random.below(places.size()))] ^= 1;
      EXPECT_FALSE(is_accepted(a, b, text)) << word;
    }
  }
}

TEST(Proofs, HaveNoRuleThatSeparatesARelabelling) {
  const std::array rules{"flip",    "trees", "twins", "paths",    "modules",   "balls 2",
                         "balls 5", "rsvp",  "signs", "elations", "quadruples"};
  std::vector<Graph> graphs;
  for (const Built& instance : small_instances(100)) graphs.push_back(instance.graph);
  for (const Built& plane : built("pp", 9)) graphs.push_back(plane.graph);
  for (Word seed = 0; seed < 300; ++seed) {
    graphs.push_back(random_graph(seed % 14, seed % 100, seed, 1 + seed % 2));
    if (Graph graph = random_disguised_pair(seed)[0]; graph.order() < 80)
      graphs.push_back(std::move(graph));
  }
  for (Word seed = 0; seed < 100; ++seed) {
    const Graph product = random_product_pair(seed)[0];
    const std::string proof = std::string(format_2) + "modules differ";
    EXPECT_FALSE(is_accepted(product, relabelled(product, 1), proof)) << seed;
    graphs.push_back(product);
  }
  Random random(1);
  for (const Graph& graph : graphs) {
    std::vector<const char*> order(rules.begin(), rules.end());
    random.shuffle(order);
    const std::string proof = fmt::format("{}{} differ", format_2, fmt::join(order, " "));
    EXPECT_FALSE(is_accepted(graph, relabelled(graph, 1), proof)) << proof;
  }
}

TEST(Proofs, CloseNoMoreCandidatesThanTheirSymmetriesAllow) {
  // Vertex 0 is in a triangle. In B, the hexagon's vertices are refuted and the triangles' are not.
  const Graph a = cycles({3, 3, 6});
  const Graph b = cycles({6, 3, 3});
  const std::string of_a = "symmetry 0 3 0 1 1 2 2 0 symmetry 0 6 0 3 1 4 2 5 3 0 4 1 5 2 ";
  const std::string of_b = "symmetry 1 6 0 1 1 2 2 3 3 4 4 5 5 0 ";
  const std::string start = format_2 + ("split 0 " + of_a + of_b);
  EXPECT_FALSE(is_accepted(a, b, start + "case 0 differ end"));
  EXPECT_FALSE(is_accepted(a, b, start + "symmetry 1 2 0 6 6 0 end"));
  EXPECT_TRUE(is_accepted(a, cycles({6, 6}), start + "case 0 differ end"));

  // Fixing vertex 0 leaves vertex 1 only its mirror image, although the rotation moves it anywhere.
  const Graph hexagon = cycles({6});
  std::string cases;
  for (Vertex w = 0; w < 6; ++w) cases += fmt::format("case {} split 3 end ", w);
  EXPECT_FALSE(is_accepted(hexagon, hexagon, format_2 + ("split 0 " + of_b + cases + "end")));
}

TEST(Proofs, CancelOnlyOtherComponentsAndEachOnce) {
  const Graph two = cycles({3, 3});
  for (const char* const items : {"match 0 0 0 match 1 1 0", "match 1 0 0 match 1 1 0",
                                  "match 1 1 0", "match 1 1 0 case 0 differ"})
    EXPECT_FALSE(is_accepted(two, two, fmt::format("{}component 0 {} end", format_2, items)));
}

TEST(Proofs, UseAPrimePowerWhereThePrimeFails) {
  for (const std::size_t q : {4, 8}) {
    const std::vector<Built> twins = built("cfi-modular", q);
    auto [word, a, b, proof] = proved_by({"linear"}, "refute", twins[0].graph, twins[1].graph);
    EXPECT_TRUE(is_accepted(a, b, proof)) << q;
    const std::size_t modulus = proof.rfind("refute ") + 7;
    const std::size_t digits = proof.find(' ', modulus) - modulus;
    EXPECT_EQ(std::stoul(proof.substr(modulus, digits)) % q, 0U);
    EXPECT_FALSE(is_accepted(a, b, proof.replace(modulus, digits, "251"))) << q;
  }
}

TEST(Proofs, HoldWhenEachGraphsPartIsDoneApart) {
  for (const auto& [word, a, b, proof] : every_kind()) {
    checker::Progress of_a;
    checker::Progress of_b;
    checker::Progress of_copy;
    for (const std::string& head : checker::heads_of(proof)) {
      of_a = checker::advance(a, head, of_a);
      of_b = checker::advance(b, head, of_b);
      of_copy = checker::advance(relabelled(a, 1), head, of_copy);
      EXPECT_EQ(checker::history_of(of_a), checker::history_of(of_copy)) << word;
    }
    EXPECT_EQ(checker::verify(a, of_a, b, of_b, proof), Verdict::different) << word;
  }
}

TEST(Proofs, AreRefusedWhenTooDeepOrTooLong) {
  const auto repeated = [](const std::string& text, std::size_t times) {
    std::string all = format_2;
    while (times-- > 0) all += text;
    return all;
  };
  const Graph hexagon = cycles({6});
  for (const std::string& proof :
       {repeated("split 0 case 0 ", 100'000), repeated("flip ", 300) + "differ",
        std::string(longest_proof + 1, ' ')})
    EXPECT_THROW(verify_proof(hexagon, hexagon, proof), OversizedProof);
  std::string deepest = repeated("split 0 case 0 ", 2048) + "differ";
  for (int level = 0; level < 2048; ++level) deepest += " end";
  EXPECT_THAT([&] { verify_proof(hexagon, hexagon, deepest); },
              testing::ThrowsMessage<InvalidProof>(HasSubstr("do not differ")));
}

TEST(Proofs, OfFormat1StillHold) {
  const std::string header(proof_header);
  const Graph a = complement(cycles({8}));
  const Graph b = complement(cycles({3, 5}));
  std::string split = header + "split 0\n";
  for (int w = 0; w < 8; ++w) split += "colours\n";
  EXPECT_TRUE(is_accepted(a, b, split));
  EXPECT_FALSE(is_accepted(a, a, split));
  EXPECT_TRUE(is_accepted(cycles({6}), cycles({3, 3}), header + "colours\n"));
  EXPECT_TRUE(is_accepted(cycles({3}), cycles({4}), header + "colours\n"));
  for (const std::string& bad :
       {split + "colours\n", split.substr(0, split.size() - 8), header, header + "refute 2 0\n",
        header + "colours\n", header + "refute 1 1\n0 r 0 0\n", header + "exclude 0 0 2 0\n",
        header + "split 9999\n", header + "mapping 0\n", header + "differ\n"})
    EXPECT_THROW(verify_proof(a, b, bad), InvalidProof) << bad;
}

TEST(Proofs, OfAMappingKeepEdgesColoursAndLoops) {
  const std::vector<Edge> path{{0, 1}, {1, 2}};
  const Graph plain(3, path);
  const std::string mirror = mapping_proof({2, 1, 0});
  EXPECT_EQ(verify_proof(plain, plain, mirror), Verdict::isomorphic);
  for (const Graph& marked :
       {Graph(3, path, {1, 0, 0}), Graph(3, std::vector<Edge>{{0, 0}, {0, 1}, {1, 2}})})
    EXPECT_THROW(verify_proof(marked, marked, mirror), InvalidProof);
  for (const Mapping& bad : {Mapping{1, 0, 2}, Mapping{0, 1, 0}})
    EXPECT_THROW(verify_proof(plain, plain, mapping_proof(bad)), InvalidProof);
}

}  // namespace
}  // namespace rsvp::test
