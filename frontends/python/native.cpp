// The C++ API, as the module realcert._native. Terms are made and read by the names that their
// operators have in certificates. Every call that can take long releases the GIL.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <sstream>

#include "frontends/python/terms.hpp"
#include "realcert/realcert.hpp"

namespace realcert::python {
namespace {

namespace py = pybind11;
using api::Decomposition, api::Number, api::Optimum, api::Solver, api::Term;
using Unlocked = py::call_guard<py::gil_scoped_release>;

std::string text_of(const auto& answer) {
  std::ostringstream out;
  out << answer;
  return std::move(out).str();
}

void add_terms(py::module_& module) {
  py::class_<Term>(module, "Term")
      .def_property_readonly("is_formula", &Term::is_formula)
      .def("__str__", &Term::to_string)
      .def("nodes", nodes_of)
      .def("leading_block", leading_block_of);
  module.def("real", api::real)
      .def("integer", api::integer)
      .def("boolean", api::boolean)
      .def("number", api::number)
      .def("function", api::real_function)
      .def("apply", apply_named)
      .def("power", rational_power)
      .def("exists", api::exists)
      .def("forall", api::forall)
      .def("parse", api::parse, Unlocked())
      .def("parse_term", api::parse_term, Unlocked())
      .def("doubts", doubts_about, Unlocked());
}

void add_results(py::module_& module) {
  py::class_<Number>(module, "Number")
      .def("minimal_polynomial", &Number::minimal_polynomial, Unlocked())
      .def("root_index", &Number::root_index, Unlocked());
  py::class_<api::RealInterval>(module, "Interval")
      .def_readonly("lower", &api::RealInterval::lower)
      .def_readonly("upper", &api::RealInterval::upper)
      .def_readonly("lower_closed", &api::RealInterval::lower_closed)
      .def_readonly("upper_closed", &api::RealInterval::upper_closed);
  py::class_<api::Result>(module, "Result")
      .def_property_readonly("answer", [](const api::Result& own) { return text_of(own.answer()); })
      .def_property_readonly("reason", &api::Result::reason)
      .def("value", &api::Result::value, Unlocked())
      .def("holds", &api::Result::holds, Unlocked())
      .def("core", &api::Result::core)
      .def("formula", &api::Result::formula)
      .def("intervals", &api::Result::intervals, Unlocked())
      .def("certificate", &api::Result::certificate, Unlocked());
  py::class_<Optimum>(module, "Optimum")
      .def_property_readonly("answer", [](const Optimum& own) { return text_of(own.answer); })
      .def_readonly("reason", &Optimum::reason)
      .def_readonly("value", &Optimum::value)
      .def_readonly("attained", &Optimum::attained)
      .def_readonly("lower", &Optimum::lower)
      .def_readonly("upper", &Optimum::upper)
      .def_readonly("best", &Optimum::best);
  py::class_<api::Cell>(module, "Cell")
      .def_readonly("index", &api::Cell::index)
      .def_readonly("dimension", &api::Cell::dimension)
      .def_readonly("sample", &api::Cell::sample)
      .def_readonly("truth", &api::Cell::truth);
  const auto verify = [](const std::string& certificate, const std::optional<std::string>& script) {
    std::vector<std::pair<std::string, std::string>> all;
    for (const api::Verdict& verdict :
         script ? api::verify(certificate, *script) : api::verify(certificate))
      all.emplace_back(text_of(verdict.answer), verdict.statement);
    return all;
  };
  module.def("verify", verify, Unlocked());
}

void add_solvers(py::module_& module) {
  py::class_<std::stop_source>(module, "Stop")
      .def(py::init())
      .def("request", &std::stop_source::request_stop);
  const auto options = [](std::optional<double> timeout, std::optional<std::size_t> megabytes,
                          unsigned threads, const std::string& strategy, bool check,
                          const std::stop_source& stop) {
    return api::Options{timeout, megabytes, threads, strategy, check, stop.get_token()};
  };
  py::class_<api::Options>(module, "Options").def(py::init(options));
  py::class_<Solver>(module, "Solver")
      .def(py::init<const api::Options&>())
      .def("add", &Solver::add)
      .def(
          "check", [](Solver& own) { return own.check(); }, Unlocked())
      .def("eliminate", &Solver::eliminate, Unlocked())
      .def("minimize", &Solver::minimize, Unlocked())
      .def("maximize", &Solver::maximize, Unlocked())
      // Its destructor waits for threads.
      .def(
          "close", [](Solver& own) { const Solver last = std::move(own); }, Unlocked());
  const auto decomposition = [](const std::vector<Term>& order, const api::Options& limits) {
    return Decomposition(order, {}, limits);
  };
  py::class_<Decomposition>(module, "Decomposition")
      .def(py::init(decomposition))
      .def("set_options", &Decomposition::set_options)
      .def("add", &Decomposition::add, Unlocked())
      .def("cells", &Decomposition::cells, Unlocked())
      .def("draw_cells", &Decomposition::draw_cells, Unlocked())
      .def("draw_region", &Decomposition::draw_region, Unlocked());
}

}  // namespace

PYBIND11_MODULE(_native, module) {  // NOLINT: the macro's own code
  const auto& error = py::register_exception<api::Error>(module, "Error", PyExc_ValueError);
  py::register_exception<api::Stopped>(module, "Stopped", error.ptr());
  module.def("version", api::library_version);
  add_terms(module);
  add_results(module);
  add_solvers(module);
}

}  // namespace realcert::python
