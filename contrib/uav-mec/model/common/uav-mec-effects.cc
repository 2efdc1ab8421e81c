// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-effects.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/trim.hpp>

namespace ns3::uavmec
{

namespace
{
constexpr std::array<const char*, 8> NAMES =
    {"grid", "mcs", "fading", "drift", "noise-density", "signalling", "results", "local-queue"};
}

Effects
Effects::All()
{
    Effects all;
    all.m_on.set();
    return all;
}

Effects
Effects::Parse(const std::string& names)
{
    Effects effects;
    std::istringstream list(names);
    for (std::string name; std::getline(list, name, ',');)
    {
        boost::trim(name);
        const auto* found = std::find(NAMES.begin(), NAMES.end(), boost::to_lower_copy(name));
        if (found == NAMES.end())
        {
            Refuse("unknown effect '", name, "'; expected some of ", All().ToString());
        }
        effects.m_on.set(found - NAMES.begin());
    }
    return effects;
}

Effects&
Effects::Add(Effect effect)
{
    m_on.set(static_cast<size_t>(effect));
    return *this;
}

std::string
Effects::ToString() const
{
    std::string names;
    for (size_t i = 0; i < NAMES.size(); ++i)
    {
        if (m_on[i])
        {
            names += (names.empty() ? "" : ",") + std::string(NAMES[i]);
        }
    }
    return names;
}

} // namespace ns3::uavmec
