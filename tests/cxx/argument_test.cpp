// These tests cover every C function, with each argument in turn null, negative, huge or NaN.
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "support.hpp"

namespace {

// This is an argument for which such values are allowed. They must still do no harm.
template <class T>
struct Any {
  T value;
  operator T() const { return value; }
};
template <class T>
Any(T) -> Any<T>;

template <class T>
constexpr bool is_any = false;
template <class T>
constexpr bool is_any<Any<T>> = true;

template <class T>
std::vector<T> bad_values() {
  if constexpr (std::is_pointer_v<T>) {
    return {nullptr};
  } else if constexpr (std::is_floating_point_v<T>) {
    return {missing};
  } else {
    return {-2, std::numeric_limits<T>::min(), std::numeric_limits<T>::max()};
  }
}

// This is a size that is allowed to be huge.
struct Positive {
  Index value;
  operator Index() const { return value; }
};

bool is_refusal(const char* answer, bool) { return answer == nullptr; }
bool is_refusal(double answer, bool) { return std::isnan(answer); }
bool is_refusal(Index answer, bool is_code) {
  return is_code ? answer > 0 && *sgc_last_error() != 0 : answer == -1;
}

template <class Result, class... Parameters, class... Arguments>
void probe(const char* name, bool is_code, Result (*function)(Parameters...),
           const std::function<void()>& tidy, Arguments... arguments) {
  const std::tuple<Parameters...> good(arguments...);
  const auto spoil = [&]<std::size_t k>(std::integral_constant<std::size_t, k>) {
    using Given = std::tuple_element_t<k, std::tuple<Arguments...>>;
    using Type = std::tuple_element_t<k, std::tuple<Parameters...>>;
    for (const Type bad : bad_values<Type>()) {
      auto spoilt = good;
      std::get<k>(spoilt) = bad;
      const bool refused = is_refusal(std::apply(function, spoilt), is_code);
      const bool allowed =
          is_any<Given> || (std::is_same_v<Given, Positive> && bad == bad_values<Type>().back());
      EXPECT_TRUE(refused || allowed) << name << " took a bad argument " << k;
      tidy();
    }
  };
  [&]<std::size_t... k>(std::index_sequence<k...>) {
    (spoil(std::integral_constant<std::size_t, k>()), ...);
  }
  (std::index_sequence_for<Parameters...>());
  EXPECT_FALSE(is_refusal(std::apply(function, good), is_code)) << name << ": " << sgc_last_error();
  tidy();
}

#define CALL(function, ...) probe(#function, true, function, tidy_, __VA_ARGS__)
#define ASK(function, ...) probe(#function, false, function, tidy_, __VA_ARGS__)

class Arguments : public testing::Test {
 protected:
  // What the calls create.
  sgc_gauge* new_gauge_ = nullptr;
  sgc_cut* new_cut_ = nullptr;
  sgc_cut_set* new_set_ = nullptr;
  sgc_oracle* new_oracle_ = nullptr;
  sgc_problem* new_problem_ = nullptr;
  sgc_program* new_program_ = nullptr;
  sgc_reader* new_reader_ = nullptr;
  sgc_search* new_search_ = nullptr;
  sgc_solver* new_solver_ = nullptr;
  sgc_lp* new_lp_ = nullptr;
  const std::function<void()> tidy_ = [this] {
    sgc_gauge_free(std::exchange(new_gauge_, nullptr));
    sgc_cut_free(std::exchange(new_cut_, nullptr));
    sgc_cut_set_free(std::exchange(new_set_, nullptr));
    sgc_oracle_free(std::exchange(new_oracle_, nullptr));
    sgc_problem_free(std::exchange(new_problem_, nullptr));
    sgc_program_free(std::exchange(new_program_, nullptr));
    sgc_reader_free(std::exchange(new_reader_, nullptr));
    sgc_search_free(std::exchange(new_search_, nullptr));
    sgc_solver_free(std::exchange(new_solver_, nullptr));
    sgc_lp_free(std::exchange(new_lp_, nullptr));
  };

  static constexpr Positive room{99};
  const Scratch scratch_;
  const std::string file_ = scratch_.path("file");
  const char* path_ = file_.c_str();
  std::array<double, 99> real_storage_{};
  std::array<Index, 99> integer_storage_{};
  double* reals_ = real_storage_.data();
  Index* integers_ = integer_storage_.data();
  const Matrix indefinite_{{1, 2}, {2, 1}};
  const Matrix definite_{{2, 1}, {1, 2}};
  const double* matrix_ = definite_.data();
  const Index zero_ = 0;
  const Index one_ = 1;
};

TEST_F(Arguments, CommonAndOptions) {
  EXPECT_EQ(sgc_version(), sgcut::version());
  EXPECT_EQ(sgc_version_number(), SGC_HEADER_VERSION);
  EXPECT_GT(sgc_option_count(), 0);
  CALL(sgc_set_blas_threads, 1);
  EXPECT_EQ(sgc_blas_threads(), 1);
  ASK(sgc_error_name, 1);
  ASK(sgc_status_name, 1);
  ASK(sgc_option_name, 0);
  ASK(sgc_option_scope, 0);
  ASK(sgc_option_type, 0);
  ASK(sgc_option_values, 0);
  ASK(sgc_option_default, 0);
  ASK(sgc_option_description, 0);
}

TEST_F(Arguments, Gauges) {
  const sgcut::Gauge owner = sgcut::Gauge::lp(2);
  const sgc_gauge* gauge = owner.get();
  const sgc_maximiser_callback maximiser = [](Index, const double*, double*, double*, void*) {
    return Index{1};
  };
  CALL(sgc_gauge_create_lp, 2.0, &new_gauge_);
  CALL(sgc_gauge_create_ky_fan, Positive{2}, &new_gauge_);
  CALL(sgc_gauge_create_ky_fan_dual, Positive{2}, &new_gauge_);
  CALL(sgc_gauge_create_owl, 2, matrix_, &new_gauge_);
  CALL(sgc_gauge_create_rank_limited, gauge, Positive{2}, &new_gauge_);
  CALL(sgc_gauge_create_custom, maximiser, Any{sgc_value_callback()}, Any{sgc_release_callback()},
       Any{reals_}, &new_gauge_);
  CALL(sgc_gauge_parse, "2", &new_gauge_);
  CALL(sgc_gauge_value, gauge, 2, matrix_, reals_);
  CALL(sgc_gauge_dual, gauge, 2, matrix_, reals_);
  CALL(sgc_gauge_maximiser, gauge, 2, matrix_, reals_);
  CALL(sgc_gauge_lipschitz, gauge, 0, 2, reals_);
  CALL(sgc_cone_size, Positive{1}, 0, 2, reals_);
  CALL(sgc_gauge_log_termination_bound, gauge, Positive{1}, 0, 2, 1.0, 0.1, reals_);
}

TEST_F(Arguments, OraclesAndCuts) {
  const sgcut::Gauge gauge = sgcut::Gauge::lp(2);
  sgcut::Oracle owner(gauge);
  sgc_oracle* oracle = owner.get();
  const sgc_projection_callback project = [](Index, double*, void*) { return Index{0}; };
  CALL(sgc_oracle_create, gauge.get(), &new_oracle_);
  CALL(sgc_oracle_set_rank, oracle, Positive{1});
  CALL(sgc_oracle_set_rank_window, oracle, 0.5);
  CALL(sgc_oracle_set_rank_random, oracle, 1, &one_);
  CALL(sgc_oracle_set_rank_rule, oracle, "all");
  CALL(sgc_oracle_set_seed, oracle, Any{1});
  CALL(sgc_oracle_set_support, oracle, 1, &one_);
  CALL(sgc_oracle_set_max_support, oracle, Positive{1});
  CALL(sgc_oracle_set_pattern, oracle, 1, &zero_, &one_);
  CALL(sgc_oracle_set_cone, oracle, project, Any{sgc_release_callback()}, Any{reals_});
  CALL(sgc_oracle_clear_restriction, oracle);
  CALL(sgc_oracle_set_max_cuts, oracle, Positive{1});
  CALL(sgc_oracle_set_tolerance, oracle, 0.0);
  CALL(sgc_oracle_separate, oracle, 2, indefinite_.data(), 2, integers_);
  CALL(sgc_oracle_cut, oracle, 0, &new_cut_);
  ASK(sgc_oracle_value, oracle);
  ASK(sgc_oracle_is_exact, oracle);
  ASK(sgc_oracle_used_warm_start, oracle);

  const std::vector<sgcut::Cut> cuts = owner.separate(indefinite_);
  const sgc_cut* cut = cuts[0].get();
  CALL(sgc_cut_create, 2, matrix_, 2, &new_cut_);
  CALL(sgc_cut_sparsify, cut, 0.1, &new_cut_);
  ASK(sgc_cut_order, cut);
  ASK(sgc_cut_rank, cut);
  ASK(sgc_cut_support_size, cut);
  ASK(sgc_cut_nonzero_count, cut);
  ASK(sgc_cut_density, cut);
  ASK(sgc_cut_violation, cut);
  ASK(sgc_cut_depth, cut);
  CALL(sgc_cut_evaluate, cut, 2, matrix_, 2, reals_);
  CALL(sgc_cut_support, cut, room, integers_);
  CALL(sgc_cut_matrix, cut, 2, reals_, 2);
  CALL(sgc_cut_triplets, cut, room, integers_, integers_, reals_);
  CALL(sgc_cut_doubled_lp_row, cut, room, integers_, reals_);
  CALL(sgc_cut_factor, cut, 2, 1, reals_, 2);

  sgcut::CutSet set;
  CALL(sgc_cut_set_create, &new_set_);
  CALL(sgc_cut_set_add, set.get(), 0, cut);
  ASK(sgc_cut_set_size, set.get());
  ASK(sgc_cut_set_block, set.get(), 0);
  CALL(sgc_cut_set_cut, set.get(), 0, &new_cut_);
  CALL(sgc_cut_set_write, set.get(), path_);
  CALL(sgc_cut_set_read, path_, &new_set_);
}

TEST_F(Arguments, Problems) {
  sgcut::Problem owner = cycle(3);
  sgc_problem* problem = owner.get();
  CALL(sgc_problem_create, &new_problem_);
  CALL(sgc_problem_create_boxqp, 2, matrix_, 2, matrix_, &new_problem_);
  CALL(sgc_problem_create_spca, 2, matrix_, 2, 1.0, &new_problem_);
  CALL(sgc_problem_clone, problem, &new_problem_);
  CALL(sgc_generate_boxqp, 2, 0.5, Any{1}, reals_, 2, reals_);
  CALL(sgc_generate_covariance, 2, Any{1}, Any{reals_}, 2);
  CALL(sgc_problem_add_block, problem, 1, Any{integers_});
  sgcut::Problem conic;
  conic.add_scalars(2);
  CALL(sgc_problem_add_cone, conic.get(), SGC_SHAPE_CONE, 3, Any{integers_});
  ASK(sgc_problem_block_shape, conic.get(), 0);
  CALL(sgc_problem_set_products, conic.get(), 1, &zero_, &one_, matrix_);
  ASK(sgc_problem_product_count, conic.get());
  CALL(sgc_problem_products, conic.get(), room, integers_, integers_, reals_);
  CALL(sgc_problem_add_scalars, problem, 1, 0.0, 1.0, Any{integers_});
  CALL(sgc_problem_set_bounds, problem, 0, 0, 1, 0.0, 1.0);
  CALL(sgc_problem_set_trace_bound, problem, 0, 9.0);
  CALL(sgc_problem_set_l1_bound, problem, 0, 9.0);
  CALL(sgc_problem_set_name, problem, 0, 0, "a");
  CALL(sgc_problem_set_sense, problem, 1);
  CALL(sgc_problem_set_objective, problem, 1, &zero_, &zero_, &one_, matrix_, 0.0);
  CALL(sgc_problem_set_cost, problem, 0, 0, 1, 1.0);
  CALL(sgc_problem_add_row, problem, 1, &zero_, &zero_, &one_, matrix_, 0.0, 1.0, Any{integers_});
  CALL(sgc_problem_set_row_terms, problem, 0, 1, &zero_, &zero_, &one_, matrix_);
  CALL(sgc_problem_set_row_range, problem, 0, 0.0, 1.0);
  CALL(sgc_problem_remove_row, problem, 1);
  ASK(sgc_problem_sense, problem);
  ASK(sgc_problem_block_count, problem);
  ASK(sgc_problem_block_order, problem, 0);
  ASK(sgc_problem_scalar_count, problem);
  ASK(sgc_problem_scalars_before, problem, 0);
  ASK(sgc_problem_row_count, problem);
  ASK(sgc_problem_row_size, problem, 0);
  CALL(sgc_problem_row_terms, problem, 0, room, integers_, integers_, integers_, reals_);
  CALL(sgc_problem_row_range, problem, 0, reals_, reals_);
  CALL(sgc_problem_bounds, problem, 0, 0, 1, reals_, reals_);
  ASK(sgc_problem_cost, problem, 0, 0, 1);
  ASK(sgc_problem_constant, problem);
  ASK(sgc_problem_is_spca, problem);
  ASK(sgc_problem_trace_bound, problem, 0);
  ASK(sgc_problem_l1_bound, problem, 0);
  ASK(sgc_problem_name, problem, 0, 0);
  CALL(sgc_problem_write_sdpa, problem, path_);
}

TEST_F(Arguments, Programs) {
  sgcut::Program owner;
  sgc_program* program = owner.get();
  CALL(sgc_program_create, &new_program_);
  CALL(sgc_program_create_maxcut, 2, 1, &zero_, &one_, Any{matrix_}, &new_program_);
  CALL(sgc_program_clone, program, &new_program_);
  CALL(sgc_generate_graph, 3, 1.0, Any{1}, room, integers_, integers_, reals_, integers_);
  CALL(sgc_program_add_variables, program, 1, 0, 0.0, 1.0, Any{integers_});
  CALL(sgc_program_set_bounds, program, 0, 0.0, 2.0);
  CALL(sgc_program_set_name, program, 0, "a");
  CALL(sgc_program_set_sense, program, 1);
  CALL(sgc_program_set_objective, program, 1, &zero_, &one_, matrix_, 0.0);
  CALL(sgc_program_set_dense_objective, program, 2, Any{matrix_}, 2, Any{matrix_}, 0.0);
  CALL(sgc_program_add_row, program, 1, &zero_, &one_, matrix_, 0.0, 1.0, Any{integers_});
  CALL(sgc_program_add_dense_row, program, 2, Any{matrix_}, 2, Any{matrix_}, 0.0, 1.0,
       Any{integers_});
  ASK(sgc_program_sense, program);
  ASK(sgc_program_is_maxcut, program);
  ASK(sgc_program_variable_count, program);
  ASK(sgc_program_variable_type, program, 0);
  CALL(sgc_program_bounds, program, 0, reals_, reals_);
  ASK(sgc_program_name, program, 0);
  ASK(sgc_program_row_count, program);
  ASK(sgc_program_row_size, program, 0);
  CALL(sgc_program_row_terms, program, 0, room, integers_, integers_, reals_);
  CALL(sgc_program_row_range, program, 0, reals_, reals_);
  ASK(sgc_program_constant, program);
  CALL(sgc_program_write, program, path_);
  CALL(sgc_program_evaluate, program, 2, matrix_, reals_, reals_);
  sgcut::Program convex;
  convex.add_variables(2, {0, 1});
  convex.add_row(sgcut::Unknown{0} + sgcut::Unknown{1} >= 1);
  CALL(sgc_program_duals, convex.get(), 2, matrix_, room, reals_, reals_);
  CALL(sgc_search_create_for_program, program, &new_search_);
  CALL(sgc_program_relax, program, 1, &new_problem_);
  const sgcut::Problem problem = owner.relax();
  ASK(sgc_problem_has_program, problem.get());
  CALL(sgc_problem_program, problem.get(), &new_program_);
  CALL(sgc_problem_locate, problem.get(), 0, integers_, integers_, reals_, reals_);
  CALL(sgc_reader_read_program, sgcut::Reader().get(), SEEDS "/lp", &new_program_);
}

TEST_F(Arguments, Choices) {
  sgcut::Program owner;
  owner.add_binaries(2);
  sgc_program* program = owner.get();
  CALL(sgc_program_add_indicator, program, 0, 1, 1, &one_, matrix_, 0.0, 1.0);
  const Index set = owner.choice_count();
  CALL(sgc_program_add_sos, program, 1, 1, &one_);
  CALL(sgc_program_add_cardinality, program, 1, &one_, Any{1});
  ASK(sgc_program_choice_count, program);
  ASK(sgc_program_choice_type, program, 0);
  ASK(sgc_program_choice_size, program, 0);
  CALL(sgc_program_choice_set, program, set, room, integers_, integers_);
  CALL(sgc_program_choice_indicator, program, 0, integers_, integers_, room, integers_, reals_,
       reals_, reals_);
}

TEST_F(Arguments, Searches) {
  sgcut::Problem problem;
  problem.add_scalars(1, {1, 2});
  problem.add_block(1);
  problem.add_row(entry(0, 0, 0) - sgcut::scalar(0) == 0);
  problem.minimise(sgcut::scalar(0));
  CALL(sgc_problem_set_integer, problem.get(), 0, 1);
  ASK(sgc_problem_is_integer, problem.get(), 0);
  sgcut::Search owner(problem);
  sgc_search* search = owner.get();
  sgc_search_cancel(nullptr);
  CALL(sgc_search_create, problem.get(), &new_search_);
  CALL(sgc_search_set_option, search, "max-nodes", "9");
  CALL(sgc_search_set_option_number, search, "gap", 0.01);
  ASK(sgc_search_option, search, "gap");
  CALL(sgc_search_set_progress_callback, search, Any{sgc_search_callback()}, Any{reals_});
  CALL(sgc_search_offer_solution, search, 1, matrix_, Any{integers_});
  const Scratch folder;
  CALL(sgc_search_offer_solution_file, search, folder.write("start.sol", "x1 1\n").c_str(),
       Any{integers_});
  CALL(sgc_search_hand_out, search, path_, integers_);
  CALL(sgc_search_step, search, Any{integers_});
  CALL(sgc_search_solve, search, Any{integers_});
  ASK(sgc_search_status, search);
  ASK(sgc_search_bound, search);
  ASK(sgc_search_gap, search);
  ASK(sgc_search_method, search);
  ASK(sgc_search_node_kind, search);
  ASK(sgc_search_nodes, search);
  ASK(sgc_search_open_nodes, search);
  ASK(sgc_search_iterations, search);
  ASK(sgc_search_seconds, search);
  ASK(sgc_search_variable_count, search);
  ASK(sgc_search_solution_name, search, 0);
  CALL(sgc_search_solution, search, room, reals_);
  ASK(sgc_search_block_order, search, 0);
  CALL(sgc_search_solution_matrix, search, 0, 1, reals_, 1);
  ASK(sgc_search_solution_value, search);
  ASK(sgc_search_solution_violation, search);
  CALL(sgc_search_write_solution, search, path_);
  CALL(sgc_search_write_certificate, search, path_);
  CALL(sgc_search_merge, search, path_);
  CALL(sgc_problem_verify_with_value, problem.get(), path_, integers_, reals_, reals_);
  const sgcut::Program program = sgcut::Program::maxcut(3, sgcut::generate_graph(3, 1));
  sgcut::Search(program).write_certificate(path_);
  CALL(sgc_program_verify, program.get(), path_, integers_, reals_, reals_);
  sgcut::Search plain(cycle(3));
  plain.solve();
  ASK(sgc_search_note_count, plain.get());
  ASK(sgc_search_note, plain.get(), 0);
}

TEST_F(Arguments, Readers) {
  sgcut::Reader owner;
  sgc_reader* reader = owner.get();
  scratch_.write("file", "1,0\n0,1\n");
  CALL(sgc_reader_create, &new_reader_);
  CALL(sgc_reader_set_option, reader, "sparsity", "1");
  CALL(sgc_reader_read_matrix, reader, path_, integers_);
  CALL(sgc_reader_matrix, reader, 2, reals_, 2);
  CALL(sgc_reader_read_problem, reader, path_, &new_problem_);
  ASK(sgc_reader_note_count, reader);
  ASK(sgc_reader_note, reader, 0);
}

TEST_F(Arguments, SolversAndTheirLps) {
  sgcut::Problem problem = sgcut::Problem::spca(definite_, 2);
  problem.set_trace_bound(0, 1);
  sgcut::Solver owner(problem);
  sgc_solver* solver = owner.get();
  const sgcut::CutSet set;
  sgc_solver_cancel(nullptr);
  EXPECT_EQ(sgc_solver_problem(nullptr), nullptr);
  sgc_problem_free(sgc_solver_problem(solver));
  CALL(sgc_solver_create, problem.get(), &new_solver_);
  CALL(sgc_solver_clone, solver, &new_solver_);
  CALL(sgc_solver_set_option, solver, "method", "kelley");
  CALL(sgc_solver_set_option_number, solver, "gap", 0.01);
  ASK(sgc_solver_option, solver, "gap");
  CALL(sgc_solver_set_oracle, solver, Any{new_oracle_});
  CALL(sgc_solver_set_progress_callback, solver, Any{sgc_progress_callback()}, Any{reals_});
  CALL(sgc_solver_set_log_callback, solver, Any{sgc_log_callback()}, Any{reals_});
  CALL(sgc_solver_import_cuts, solver, set.get());
  CALL(sgc_solver_reset, solver);
  CALL(sgc_solver_step, solver, Any{integers_});
  CALL(sgc_solver_solve, solver, Any{integers_});
  ASK(sgc_solver_status, solver);
  ASK(sgc_solver_bound, solver);
  ASK(sgc_solver_method, solver);
  ASK(sgc_solver_estimate, solver);
  ASK(sgc_solver_primal_value, solver);
  ASK(sgc_solver_gap, solver);
  ASK(sgc_solver_least_eigenvalue, solver);
  ASK(sgc_solver_iterations, solver);
  ASK(sgc_solver_cuts_added, solver);
  ASK(sgc_solver_seconds, solver);
  ASK(sgc_solver_used_warm_start, solver);
  CALL(sgc_solver_primal_matrix, solver, 0, 2, reals_, 2);
  ASK(sgc_solver_primal_rank, solver, 0);
  CALL(sgc_solver_primal_factor, solver, 0, 2, sgc_solver_primal_rank(solver, 0), reals_, 2);
  CALL(sgc_solver_primal_scalars, solver, room, Any{reals_});
  CALL(sgc_solver_multipliers, solver, room, reals_);
  ASK(sgc_solver_solution_size, solver);
  CALL(sgc_solver_solution, solver, room, reals_);
  ASK(sgc_solver_solution_value, solver);
  ASK(sgc_solver_solution_violation, solver);
  ASK(sgc_solver_solution_name, solver, 0);
  CALL(sgc_solver_write_solution, solver, path_);
  ASK(sgc_solver_note_count, solver);
  ASK(sgc_solver_note, solver, 0);
  CALL(sgc_solver_export_cuts, solver, &new_set_);
  CALL(sgc_solver_write_certificate, solver, path_);
  CALL(sgc_problem_verify, problem.get(), path_, integers_, reals_);

  sgcut::Lp compact(owner);
  sgc_lp* lp = compact.get();
  CALL(sgc_lp_create, solver, &new_lp_);
  ASK(sgc_lp_column_count, lp);
  ASK(sgc_lp_row_count, lp);
  ASK(sgc_lp_cut_count, lp);
  CALL(sgc_lp_column, lp, 0, integers_, integers_, integers_, reals_, reals_, reals_);
  CALL(sgc_lp_row, lp, 0, integers_, integers_, reals_, reals_);
  ASK(sgc_lp_row_size, lp, 0);
  CALL(sgc_lp_row_terms, lp, 0, room, integers_, reals_);
  CALL(sgc_lp_solve, lp, 60.0, integers_);
  ASK(sgc_lp_value, lp);
  CALL(sgc_lp_primal, lp, room, reals_);
  CALL(sgc_lp_duals, lp, room, reals_);
  CALL(sgc_lp_write, lp, path_);
}

}  // namespace
