// Mata as a command:
//   mata STEP,... IN OUT.att   where IN is .att or .mata, with the steps epsilon, determinize and minimize
//   mata subset|equiv A.mata B.mata   exits with 0 for yes and 1 for no
// Files go through the small readers below, which are faster than Mata's own parser.

#include <charconv>
#include <fstream>
#include <sstream>
#include <string_view>
#include <unordered_map>

// One translation unit builds in a fraction of the library's time, and is optimized as a whole.
#include "src/alphabet.cc"
#include "src/nfa/complement.cc"
#include "src/nfa/delta.cc"
#include "src/nfa/inclusion.cc"
#include "src/nfa/nfa.cc"
#include "src/nfa/operations.cc"
#include "src/nfa/product.cc"

namespace driver {

using mata::nfa::Nfa;
using Fields = std::vector<std::string_view>;
using Numbers = std::unordered_map<std::string, unsigned>;

template <class Visit> void for_each_line(const char *path, Visit visit) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error(std::string("cannot read ") + path);
  Fields fields;
  for (std::string line; std::getline(file, line);) {
    fields.clear();
    for (size_t start = 0, end = 0; start < line.size(); start = ++end) {
      while (end < line.size() && line[end] != ' ' && line[end] != '\t') ++end;
      if (end > start) fields.emplace_back(line.data() + start, end - start);
    }
    if (!fields.empty()) visit(fields);
  }
}

unsigned number(std::string_view text) {
  unsigned value = 0;
  std::from_chars(text.begin(), text.end(), value);
  return value;
}

unsigned intern(Numbers &numbers, std::string_view name) {
  return numbers.try_emplace(std::string(name), numbers.size()).first->second;
}

Nfa read_att(const char *path) {
  Nfa nfa;
  for_each_line(path, [&](const Fields &fields) {
    if (nfa.initial.empty()) nfa.initial.insert(number(fields[0]));
    if (fields.size() == 1) nfa.final.insert(number(fields[0]));
    else nfa.delta.add(number(fields[0]), number(fields[2]), number(fields[1]));
  });
  return nfa;
}

Nfa read_mata(const char *path, Numbers &symbols) {
  Nfa nfa;
  Numbers states;
  for_each_line(path, [&](const Fields &fields) {
    if (fields[0] == "%Initial" || fields[0] == "%Final") {
      auto &marked = fields[0] == "%Initial" ? nfa.initial : nfa.final;
      for (size_t i = 1; i < fields.size(); ++i) marked.insert(intern(states, fields[i]));
    } else if (fields.size() == 3 && fields[0].find_first_of("%@#") != 0) {
      const unsigned source = intern(states, fields[0]);
      nfa.delta.add(source, intern(symbols, fields[1]), intern(states, fields[2]));
    }
  });
  return nfa;
}

void write_att(const Nfa &nfa, const char *path) {
  std::ofstream file(path);
  std::string text;
  const auto put = [&](size_t value, char after) {
    char digits[24];
    text.append(digits, std::to_chars(digits, std::end(digits), value).ptr).push_back(after);
  };
  const auto write_state = [&](size_t state) {
    for (const auto &post : nfa.delta[state])
      for (const auto target : post.targets) put(state, '\t'), put(target, '\t'), put(post.symbol, '\n');
    if (nfa.final.contains(state)) put(state, '\n');
    if (text.size() > 1 << 16) file << text, text.clear();
  };
  for (const auto state : nfa.initial) write_state(state);
  for (size_t state = 0, count = nfa.num_of_states(); state < count; ++state)
    if (!nfa.initial.contains(state)) write_state(state);
  file << text;
}

} // namespace driver

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const std::string command = argv[1];
  driver::Numbers symbols;
  if (command == "subset" || command == "equiv") {
    const auto left = driver::read_mata(argv[2], symbols), right = driver::read_mata(argv[3], symbols);
    const auto included = [](const auto &smaller, const auto &bigger) {
      return mata::nfa::algorithms::is_included_antichains(smaller, bigger);
    };
    std::_Exit(included(left, right) && (command == "subset" || included(right, left)) ? 0 : 1);
  }
  auto nfa = std::string_view(argv[2]).ends_with(".mata") ? driver::read_mata(argv[2], symbols) : driver::read_att(argv[2]);
  std::istringstream steps(command);
  for (std::string step; std::getline(steps, step, ',');) {
    if (step == "epsilon") nfa = mata::nfa::remove_epsilon(nfa, 0), nfa.trim();
    else if (step == "determinize") nfa = mata::nfa::determinize(nfa);
    else if (step == "minimize") nfa = mata::nfa::algorithms::minimize_hopcroft(nfa.trim());
    else return 2;
  }
  driver::write_att(nfa, argv[3]);
  std::_Exit(0); // Freeing the automaton is no part of the job.
}
