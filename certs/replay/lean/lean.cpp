#include "certs/replay/lean/lean.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include "certs/checker/text.hpp"
#include "certs/replay/lean/tactics.hpp"
#include "certs/replay/lean/vocabulary.hpp"
#include "certs/replay/lean_core/steps.hpp"

namespace realcert::replay::lean {
namespace {

constexpr std::size_t kLineBytes = 100;
// Lean reads a statement by recursion, and one that is shorter cannot pass its default depth.
constexpr std::size_t kDeepBytes = 2000;

void write_lines(std::ostream& out, const std::vector<std::string>& lines, const char* indent) {
  for (const std::string& line : lines) out << indent << line << '\n';
}

void write_helper(std::ostream& out, const Helper& helper, const char* keyword) {
  out << keyword << helper.name << " : " << helper.statement << " := by\n";
  std::istringstream lines{std::string(helper.proof)};
  for (std::string line; std::getline(lines, line);) out << "  " << line << '\n';
}

/// Takes the leading variables and at most so many hypotheses off the theorem.
Declaration open_statement(Theorem& theorem, std::size_t most) {
  Declaration result;
  for (; theorem->inference == Inference::kGeneralise; theorem = theorem->premises[0])
    result.variables.push_back(theorem->terms[0]);
  for (; theorem->inference == Inference::kSuppose && most > 0;
       theorem = theorem->premises[0], --most)
    result.hypotheses.emplace_back("", theorem->terms[0]);
  result.conclusion = theorem->conclusion;
  return result;
}

void write_theorem(std::ostream& out, Syntax& syntax, const Declaration& theorem,
                   const char* keyword) {
  std::vector<std::string> words;
  if (!theorem.variables.empty()) words.push_back(syntax.binders(theorem.variables));
  for (const auto& [name, formula] : theorem.hypotheses)
    words.push_back((theorem.uses(name) || name.starts_with("step_") ? "(" : "(_") + name + " : " +
                    syntax.print(formula) + ")");
  std::string line = keyword + theorem.name;
  const auto add = [&](const std::string& word) {
    if (line.size() + word.size() >= kLineBytes) out << std::exchange(line, "   ") << '\n';
    line += " " + word;
  };
  std::ranges::for_each(words, add);
  line += " :";
  add(syntax.print(theorem.conclusion) + " := by");
  out << line << '\n';
  write_lines(out, theorem.lines, "  ");
}

std::string statement_of(Syntax& syntax, const Declaration& theorem) {
  Expr body = theorem.conclusion;
  for (auto it = theorem.hypotheses.rbegin(); it != theorem.hypotheses.rend(); ++it)
    body = make(Op::kImplies, it->second, body);
  return syntax.print(quantify(Op::kForall, theorem.variables, body));
}

void write_proof(std::ostream& out, Syntax& syntax, const Declaration& theorem,
                 const char* indent) {
  std::string names;
  for (const Expr x : theorem.variables) names += " " + syntax.name(x);
  for (const auto& [name, formula] : theorem.hypotheses) names += " " + name;
  Scope whole;
  if (!names.empty()) whole.add("intro" + names);
  whole.add(theorem.lines, "", "");
  write_lines(out, whole.lines, indent);
}

std::string name_of(const Gap& gap) { return "step_" + std::to_string(gap.step); }

void write_remarks(std::ostream& out, const Lowered& section) {
  for (const Gap& gap : section.gaps)
    out << "-- " << name_of(gap) << " is not proved here. It needs " << gap.reason << ".\n";
}

void allow_depth(std::ostream& out, const std::string& statement) {
  if (statement.size() > kDeepBytes) out << "\nset_option maxRecDepth " << statement.size() << '\n';
}

void write_script(std::ostream& out, const Lowered& section, const std::string& name) {
  Theorem theorem = section.theorem;
  Syntax syntax(false, name);
  // The statement's variables get the first choice of names.
  allow_depth(out, syntax.print(theorem->conclusion));
  Declaration main = open_statement(theorem, SIZE_MAX);
  main.name = name;
  for (const Gap& gap : section.gaps) main.hypotheses.emplace_back(name_of(gap), gap.statement);
  Document document{syntax, Outline(theorem), main.name + "_part_"};
  Tactics(document).write(main, theorem);
  for (const Declaration& lemma : document.lemmas)
    write_theorem(out << '\n', syntax, lemma, "private theorem ");
  write_remarks(out << '\n', section);
  write_theorem(out, syntax, main, "theorem ");
}

void write_replay(std::ostream& out, const Lowered& section, const std::string& name,
                  Library library) {
  Syntax syntax(false, name, library);
  const std::string statement = syntax.print(section.theorem->conclusion);
  allow_depth(out, statement);
  write_remarks(out << '\n', section);
  out << "theorem " << name;
  if (library == Library::kCore) out << " {R : Type} [Realcert.CompleteField R]";
  std::string facts;
  for (const Gap& gap : section.gaps) {
    out << "\n    (" << name_of(gap) << " : " << syntax.print(gap.statement) << ')';
    facts += (facts.empty() ? "" : ", ") + name_of(gap);
  }
  Theorem theorem = section.theorem;
  for (auto it = section.gaps.rbegin(); it != section.gaps.rend(); ++it)
    theorem = section.proof->suppose(it->statement, theorem);
  out << " :\n    " << statement << " := by\n  realcert_replay " << syntax.reals() << " [" << facts
      << "]\n    \"";
  lean_core::write_steps(out, *section.proof, theorem, "    ");
  out << "\"\n";
}

}  // namespace

void write_file(std::ostream& out, const std::vector<Lowered>& sections, const std::string& name,
                Library library) {
  std::ostringstream theorems;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    if (sections[i].theorem == nullptr) continue;
    const std::string own = sections.size() == 1 ? name : name + "_" + std::to_string(i + 1);
    if (library == Library::kMathlib) {
      write_script(theorems, sections[i], own);
    } else {
      write_replay(theorems, sections[i], own, library);
    }
  }
  if (library == Library::kMathlib) {
    out << "import Mathlib\n";
    for (const Helper& helper : helpers_in(theorems.view()))
      write_helper(out << '\n', helper, "private theorem ");
  } else {
    out << "import RealcertCore\n" << (library == Library::kBoth ? "import Realcert\n" : "");
  }
  out << theorems.view();
}

void write_reply(std::ostream& out, const Lowered& section) {
  Syntax syntax(true, "realcert");
  Theorem theorem = section.theorem;
  syntax.print(theorem->conclusion);
  const Declaration whole = open_statement(theorem, section.assertions - 1);
  Document document{syntax, Outline(theorem), "realcert_part_"};
  Declaration main{"", {}, {}, whole.conclusion, {}};
  std::string positions;
  std::vector<Expr> formulas{main.conclusion};
  for (std::size_t i = 0; i < whole.hypotheses.size(); ++i) {
    const Expr formula = whole.hypotheses[i].second;
    if (!theorem->assumes(formula)) continue;
    main.hypotheses.emplace_back("", formulas.emplace_back(formula));
    positions += (positions.empty() ? "" : " ") + std::to_string(i);
  }
  main.variables = main.conclusion->table->conjunction(formulas)->free.list();
  for (const Expr x : main.variables)
    out << (x == main.variables[0] ? "" : " ")
        << checker::printable(x->text.substr(0, x->text.find(':')));
  out << '\n' << positions << '\n' << statement_of(syntax, main) << '\n';

  Tactics(document).write(main, theorem);
  std::ostringstream proof;
  for (const Declaration& lemma : document.lemmas) {
    proof << "have " << lemma.name << " : " << statement_of(syntax, lemma) << " := by\n";
    write_proof(proof, syntax, lemma, "  ");
  }
  write_proof(proof, syntax, main, "");
  for (const Helper& helper : helpers_in(proof.str())) write_helper(out, helper, "have ");
  out << proof.str();
}

}  // namespace realcert::replay::lean
