// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FILES_H
#define UAV_MEC_FILES_H

#include "uav-mec-paper.h"
#include "uav-mec-test-kit.h"

#include "ns3/uav-mec-error.h"

#include <array>

namespace ns3::uavmec
{

/// ASCII text as UTF-8 or UTF-16, by a number below 5, with or without a byte-order mark.
inline std::string
Encode(const std::string& text, uint32_t encoding)
{
    if (encoding < 2)
    {
        return (encoding == 0 ? "" : "\xEF\xBB\xBF") + text;
    }
    std::string wide = std::array{"\xFF\xFE", "\xFE\xFF", ""}[encoding - 2];
    for (const char c : text)
    {
        wide += encoding == 3 ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return wide;
}

/// A damaged file is read, or refused in one line that names it as "f". Nothing else may happen.
template <typename Write, typename Count>
void
CheckDamage(Check& check, Write write, Count countUds)
{
    constexpr uint32_t FILES = 1500;
    int refused = 0;
    for (uint32_t seed = 0; seed < FILES; ++seed)
    {
        paper::Dice dice(seed);
        std::string bytes = write(dice);
        for (uint32_t cuts = 1 + dice.Below(3); cuts > 0; --cuts)
        {
            bytes.replace(dice.Below(bytes.size()),
                          dice.Below(3),
                          dice.Below(3),
                          static_cast<char>(dice.Below(256)));
        }
        try
        {
            check.AtLeast(countUds(bytes), 1, "UDs");
        }
        catch (const InputError& error)
        {
            const std::string message = error.what();
            check.True(message.substr(0, 2) == "f:" && message.find('\n') == std::string::npos &&
                           message.find("expected") != std::string::npos,
                       message);
            ++refused;
        }
    }
    check.Between(refused, FILES / 3.0, FILES - 5, "files refused");
}

} // namespace ns3::uavmec

#endif // UAV_MEC_FILES_H
