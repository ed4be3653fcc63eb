#include <algorithm>
#include <cmath>

#include "reprove/harness/compare/fields/testing.hpp"

namespace reprove::fields {
namespace {

TEST(Boxes, CoverAnArrayOnceInEitherOrderWhateverTheGrain) {
  const Extents shape{70, 3, 1300};
  std::vector<double> in_fortran_order;
  for (std::size_t k = 0; k < shape[2]; ++k) {
    for (std::size_t j = 0; j < shape[1]; ++j) {
      for (std::size_t i = 0; i < shape[0]; ++i)
        in_fortran_order.push_back(static_cast<double>((i * shape[1] + j) * shape[2] + k));
    }
  }
  const Bytes bytes = array_of(in_fortran_order, shape).whole();
  const Array turned = stored_array(
      {}, shape, [&] { return storage_of(bytes); }, Order::fortran);
  for (Array array : {turned, array_of(turned.values(), shape)}) {
    for (const Extents& grain : {array.grain, Extents{69, 2, 1}}) {
      array.grain = grain;
      std::vector<int> visits(count_of(shape));
      for_each_piece(array, [&](const std::vector<double>& values, const Box& box) {
        EXPECT_LT(values.size(), visits.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
          if (values[i] == static_cast<double>(box.place_of(i, shape)))
            ++visits[box.place_of(i, shape)];
        }
      });
      EXPECT_EQ(std::ranges::count(visits, 1), count_of(shape));
    }
  }
}

TEST(Arrays, AFillValueIsFoundBeforeUnpackingAndIsNoNan) {
  Array array = array_of({-1, 2, std::nan("")}, {3});
  array.fills = {-1};
  array.scale = -0.5;
  const std::vector<double> values = array.values();
  EXPECT_TRUE(is_no_value(values[0]));
  EXPECT_EQ(values[1], -1);
  EXPECT_FALSE(is_no_value(values[2]));
}

TEST(Arrays, APieceThatLacksAFieldHasNoValuesThere) {
  const std::vector<double> values =
      stacked({repeated({no_value()}, {1}), whole_numbers({4, 5})}).values();
  EXPECT_THAT(values, testing::ElementsAre(testing::Truly(is_no_value), 4, 5));
}

TEST(Arrays, AStorageInUnitsReadsEachOnceAndCanGoBack) {
  const Bytes letters = Bytes::copy_of("abcdefghij");
  std::string asked;
  const Storage storage = in_units(4, letters.size(), [&](std::size_t offset, std::size_t size) {
    asked += fmt::format("{}+{} ", offset, size);
    return letters.part(offset, size);
  });
  std::string read;
  for (const auto& [offset, size] : {std::pair{1, 2}, {3, 2}, {5, 5}, {2, 1}})
    read += storage(offset, size).view();
  EXPECT_EQ(read, "bcdefghijc");
  EXPECT_EQ(asked, "0+4 4+4 8+2 0+4 ");
}

}  // namespace
}  // namespace reprove::fields
