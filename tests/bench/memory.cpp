// The peak of memory, for each way to spread integer ids.
#include <algorithm>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

struct Form {
  std::string name;
  std::string select;
};

std::vector<Form> forms() {
  return {{"dense ids", "set_id, number FROM original"},
          {"one in three", "set_id * 3, number * 3 FROM original"},
          {"one in seven", "set_id * 7, number * 7 FROM original"},
          {"sparse ids", sparse_form},
          {"sparse and shuffled", std::string(sparse_form) + shuffled}};
}

RatioTable table_of_forms(const std::string& title) {
  std::vector<std::string> columns = {"input"};
  for (const Form& form : forms()) columns.push_back(form.name);
  return {title, columns};
}

/// For each form, the most that any of `inputs` takes.
std::vector<double> most_bytes(const std::vector<Input>& inputs) {
  std::vector<double> most(forms().size());
  for (const Input& input : inputs) {
    const test::Database db;
    input.load(db);
    require(has_valid_proof(db, "t", "NULL", 1, 0), input.name);
    const std::string expected = db.rows(subset);
    keep_original(db);
    auto bytes = most.begin();
    for (const Form& form : forms()) {
      load_form(db, form.select);
      *bytes = std::max(*bytes, bytes_for_a_row(db));
      require(db.rows(subset) == expected, input.name + ": " + form.name);
      ++bytes;
    }
  }
  return most;
}

/// Arrays double as they grow, so one size alone may flatter.
std::vector<Input> in_several_sizes(const Shape& shape) {
  return made_inputs({shape}, 1'100'000) + made_inputs({shape}, 1'700'000) + made_inputs({shape}, 5'000'000);
}

}  // namespace

double bytes_for_a_row(const test::Database& db) {
  return peak_bytes([&] { db.run(subset); }) / n_rows(db);
}

void bench_memory(const Settings& settings) {
  RatioTable skewed = table_of_forms("Memory on skewed data, in bytes a row");
  for (const Input& input : large_real_inputs(settings)) skewed.add(input.name, most_bytes({input}));
  for (const Shape& shape : power_law_shapes()) skewed.add(shape.name, most_bytes(in_several_sizes(shape)));
  skewed.finish();

  RatioTable flat = table_of_forms("Memory on shapes that hardly prune, in bytes a row");
  for (const Shape& shape : flat_shapes()) flat.add(shape.name, most_bytes(in_several_sizes(shape)));
  flat.finish();
}

}  // namespace bench
