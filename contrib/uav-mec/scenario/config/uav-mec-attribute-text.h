// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ATTRIBUTE_TEXT_H
#define UAV_MEC_ATTRIBUTE_TEXT_H

// Attribute values to and from text. Unlike ns-3's own, these read a value whole or throw
// InputError.

#include "model/common/uav-mec-attributes.h"

#include <string>

namespace ns3::uavmec
{

/// Whether it takes true or false.
bool IsSwitch(const AttributeChecker& checker);

void SetAttributeDefault(const std::string& path, const std::string& text);

/// Returns false if ns-3 has no global value of this name.
bool SetGlobal(const std::string& name, const std::string& text);

/// A value of an attribute as text; numbers and times are in SI units and read back exactly.
std::string FormatAttribute(const AttributeValue& value,
                            const Ptr<const AttributeChecker>& checker);

} // namespace ns3::uavmec

#endif // UAV_MEC_ATTRIBUTE_TEXT_H
