#include "harness/cli/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/catalog.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::cli {

std::string bash_completion(const std::map<std::string, std::vector<std::string>>& flags) {
  std::string commands;
  std::string cases;
  std::string methods = "ladder rounds solvers ";
  std::string families;
  for (const auto& [command, names] : flags) {
    commands += command + ' ';
    cases += fmt::format("      {}) choices='{}' ;;\n", command, fmt::join(names, " "));
  }
  for (const harness::MethodInfo& method : harness::method_list()) methods += method.name + ' ';
  for (const datasets::Family& family : datasets::catalog()) families += family.id + ' ';
  return fmt::format(R"sh(_rsvp() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} choices='' prefix=''
  if ((COMP_CWORD == 1)); then
    choices='{}--help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case ${{COMP_WORDS[COMP_CWORD - 1]}} in
      --method | -m | --methods | --place | --against) choices='{}' prefix=${{word%"${{word##*,}}"}} ;;
      --format | --to) choices='{}' ;;
      --graphs) choices='all connected regular bipartite trees cubic' ;;
      --level) choices='vertex pair' ;;
      --scale) choices='quick full' ;;
      --pairing) choices='same-size twins consecutive relabel collection' ;;
      --out | --cache | --mirror) ;;
      *) [[ ${{COMP_WORDS[1]}} =~ ^(run|fetch|generate)$ ]] && choices='{}' ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$choices" -- "${{word#"$prefix"}}")
}}
complete -o default -F _rsvp rsvp
)sh",
                     commands, cases, methods, fmt::join(format_names(), " "), families);
}

}  // namespace rsvp::cli
