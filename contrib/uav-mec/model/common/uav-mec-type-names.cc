// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-type-names.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <cstring>
#include <set>

namespace ns3::uavmec
{

std::string
TypeFamily::GetShortName(const TypeId& type) const
{
    const std::string full = type.GetName();
    const std::string name = boost::to_lower_copy(full.substr(full.find_last_of(':') + 1));
    return name != suffix && boost::ends_with(name, suffix)
               ? name.substr(0, name.size() - std::strlen(suffix))
               : name;
}

TypeId
TypeFamily::Find(const std::string& name) const
{
    const auto belongs = [this](const TypeId& tid) {
        return tid.HasConstructor() && tid.IsChildOf(base);
    };
    // No short name has a colon, so such a name needs no search.
    if (TypeId tid; name.find(':') != std::string::npos &&
                    TypeId::LookupByNameFailSafe(name, &tid) && belongs(tid))
    {
        return tid;
    }
    std::vector<TypeId> matches;
    std::set<std::string> known;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId tid = TypeId::GetRegistered(i);
        if (!belongs(tid))
        {
            continue;
        }
        known.insert(GetShortName(tid));
        if (tid.GetName() == name || boost::iequals(GetShortName(tid), name))
        {
            matches.push_back(tid);
        }
    }
    if (matches.empty())
    {
        Refuse("unknown ", kind, " '", name, "'; expected one of ", boost::join(known, ", "));
    }
    if (matches.size() > 1)
    {
        Refuse(kind,
               " '",
               name,
               "' is ambiguous; expected ",
               matches[0].GetName(),
               " or ",
               matches[1].GetName());
    }
    return matches.front();
}

} // namespace ns3::uavmec
