// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-spelling.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace ns3::uavmec
{

bool
IsMisspelling(std::string_view word, std::string_view right)
{
    const size_t most = right.size() > 6 ? 2 : 1;
    if (right.size() < 3 || word.size() > right.size() + most)
    {
        return false;
    }
    // The edit distances from the first i letters of the word to the first j of the other.
    std::vector slips(word.size() + 1, std::vector<size_t>(right.size() + 1));
    std::iota(slips[0].begin(), slips[0].end(), 0);
    for (size_t i = 1; i <= word.size(); ++i)
    {
        slips[i][0] = i;
        for (size_t j = 1; j <= right.size(); ++j)
        {
            const bool swapped =
                i > 1 && j > 1 && word[i - 1] == right[j - 2] && word[i - 2] == right[j - 1];
            slips[i][j] = std::min({slips[i - 1][j] + 1,
                                    slips[i][j - 1] + 1,
                                    slips[i - 1][j - 1] + (word[i - 1] == right[j - 1] ? 0 : 1),
                                    swapped ? slips[i - 2][j - 2] + 1 : i + j});
        }
    }
    return slips.back().back() <= most;
}

} // namespace ns3::uavmec
