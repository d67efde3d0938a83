// Graphs that take several files, and links in archives.
#include "rsvp/support/process.hpp"
#include "rsvp/tests/archives.hpp"
#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

/// The files of a sample in the fuzzer's form, `==ROLE=CONTENTS` for each.
Members members_of(const char* sample_name, const std::string& prefix, const std::string& suffix) {
  const std::string text =
      contents(std::string(RSVP_SOURCE_DIR "/rsvp/tests/samples/") + sample_name);
  Members members;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = text.find('=', at + 2) + 1;
    const std::size_t end = std::min(text.find("==", start), text.size());
    std::string name = prefix;
    name.append(text, at + 2, start - at - 3).append(suffix);
    members.emplace_back(name, text.substr(start, end - start));
    at = end;
  }
  return members;
}

TEST(Sets, ThreadsKeepTheOrderOfGraphsWarningsAndErrors) {
  Members members{{"several.g6", "Bw\nCr\n"}, {"weights.csv", "a,b,w\n1,2,0.5\n2,3,0.7\n"}};
  for (Vertex order = 3; order < 30; ++order)
    members.emplace_back(std::to_string(order), "p edge " + std::to_string(order) + " 0\n");
  members.insert(members.end(), {{"bad", "p edge 2 1\ne 1 3\n"}, {"worse", "p edge\n"}});
  const auto events_with = [&](unsigned threads) {
    std::vector<std::string> events;
    const ReadOptions options{.warn = [&](const std::string& text) { events.push_back(text); },
                              .open_attributes = OpenAttributes::ignore,
                              .threads = threads};
    try {
      parse_graphs(packed(members, "zip"), "all", options,
                   [&](NamedGraph&& named) { events.push_back(named.name); });
    } catch (const Error& fault) {
      events.emplace_back(fault.what());
    }
    return events;
  };
  EXPECT_EQ(events_with(1).size(), 2 + 2 + 27 + 1U);
  EXPECT_EQ(events_with(4), events_with(1));
}

TEST(Sets, ATuDataSetIsReadFromAFolderOrAnArchive) {
  Members members = members_of("set.tu", "T/T_", ".txt");
  const std::vector<NamedGraph> graphs =
      parse_all(packed(members, "zip"), {.vertex_labels = {"label"}});
  ASSERT_EQ(graphs.size(), 2U);
  EXPECT_EQ(graphs[1].graph, Graph(3, std::vector<Edge>{{0, 1}}, {0, 1, 1}));
  EXPECT_EQ(graphs[1].vertex_name(0), "3");
  EXPECT_EQ(graphs[1].provenance.graph_class, "-1");

  const Folder folder;
  for (const auto& [name, text] : members) folder.write(name, text);
  EXPECT_THAT(error_of([&] { read_graph(folder / "T"); }), HasSubstr("holds several"));
  EXPECT_THAT(error_of([&] { read_graph(folder / "T/T_A.txt"); }), HasSubstr("give its folder"));
  members[2].second += "1\n";
  EXPECT_THAT(refusal(packed(members, "zip")), HasSubstr("T_node_labels.txt: expected 5 lines"));
  EXPECT_EQ(parse_all(packed({{"g_A.txt", "Bw\n"}, {"g_B.txt", "Bw\n"}}, "zip")).size(), 2U);
}

TEST(Sets, ArraysMakeOneGraph) {
  const Graph house = parse(sample("array"));
  for (const char* const name : {"set.csr", "set.pyg"}) {
    Members members = members_of(name, "", ".npy");
    std::erase_if(members, [](const auto& member) { return member.first == "label.npy"; });
    const std::vector<NamedGraph> graphs = parse_all(packed(members, "zip"));
    ASSERT_EQ(graphs.size(), 1U) << name;
    EXPECT_EQ(graphs[0].graph, house) << name;
  }
}

TEST(Sets, LinksInArchivesAreFollowed) {
  const std::vector<NamedGraph> zipped = parse_all(sample("zip"));
  ASSERT_EQ(zipped.size(), 2U);
  EXPECT_EQ(zipped[1].name, "input/a/link");
  EXPECT_EQ(zipped[1].graph, zipped[0].graph);

  const Folder folder;
  fs::create_hard_link(folder.write("g/first", "Bw\n"), folder / "g/hard");
  fs::create_symlink("hard", folder / "g/soft");
  fs::create_symlink("../elsewhere", folder / "g/broken");
  ASSERT_EQ(support::Process({"tar", "-czf", folder / "g.tgz", "-C", folder / "", "g"}).wait(),
            std::nullopt);
  std::string warnings;
  EXPECT_EQ(parse_all(contents(folder / "g.tgz"),
                      {.warn = [&](const std::string& one) { warnings += one; }})
                .size(),
            3U);
  EXPECT_THAT(warnings, HasSubstr("g/broken: this link is ignored"));
}

}  // namespace
}  // namespace rsvp::test
