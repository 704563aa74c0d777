// The engines. Each does the work of `Evaluator::solve` for the real variables of a block.
#pragma once

#include "kernel/cells/single_cell.hpp"
#include "kernel/engines/quantifiers/evaluator.hpp"

namespace realcert::quantifiers {

/// Model-constructing search under the point, which also finds the Booleans.
Step search(Evaluator& evaluator, const Block& block, Point& point);

/// The same with a simplex, for the outermost block of a linear formula.
Step search_linearly(Evaluator& evaluator, const Block& block, Point& point);

/// Cylindrical algebraic coverings (Ábrahám, Davenport, England and Kremer 2021).
Step cover(Evaluator& evaluator, const Block& block, Point& point);

/// Every cell of the full decomposition under Lazard's projection, with truth values handed down
/// the tree. Each stack is certified as a covering.
Step decompose(Evaluator& evaluator, const Block& block, Point& point);

/// The lemma for a point at which the block's unknowns so far make the body false, or for a whole
/// solution that the judge turns down. Otherwise no step.
Step examine(Evaluator& evaluator, const Block& block, Point& point, bool whole);

/// Sections of the equations among the literals, where those hold at the sample.
SectionHint equations_among(Formulas& formulas, std::vector<Literal> literals, Sample& sample);

/// Removes the block's unknowns from a lemma whose claim is free of them. The point's first `outer`
/// coordinates stay.
Step project_witness(Evaluator& evaluator, const Block& block, Step lemma, Point& point,
                     std::size_t outer, bool instantiate);

}  // namespace realcert::quantifiers
