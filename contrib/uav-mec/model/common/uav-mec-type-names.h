// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TYPE_NAMES_H
#define UAV_MEC_TYPE_NAMES_H

#include "ns3/type-id.h"

#include <string>

namespace ns3::uavmec
{

/// The models of one kind, which a user chooses by a TypeId's name or by its short form.
struct TypeFamily
{
    TypeId base;
    const char* kind;   ///< for messages
    const char* suffix; ///< in lower case; a short name lacks it, and the namespaces

    std::string GetShortName(const TypeId& type) const;

    /// Throws InputError if none or several match.
    TypeId Find(const std::string& name) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TYPE_NAMES_H
