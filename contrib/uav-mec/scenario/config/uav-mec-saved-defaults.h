// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SAVED_DEFAULTS_H
#define UAV_MEC_SAVED_DEFAULTS_H

#include "ns3/type-id.h"

#include <tuple>
#include <vector>

namespace ns3::uavmec
{

/// When it goes, the defaults of the module's attributes are again what they were when it was made.
class SavedDefaults
{
  public:
    SavedDefaults()
    {
        for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
        {
            const TypeId type = TypeId::GetRegistered(i);
            for (size_t j = 0; type.GetGroupName() == "UavMec" && j < type.GetAttributeN(); ++j)
            {
                m_values.emplace_back(type, j, type.GetAttribute(j).initialValue);
            }
        }
    }

    SavedDefaults(const SavedDefaults&) = delete;
    SavedDefaults& operator=(const SavedDefaults&) = delete;

    ~SavedDefaults()
    {
        for (auto& [type, index, value] : m_values)
        {
            type.SetAttributeInitialValue(index, value);
        }
    }

  private:
    std::vector<std::tuple<TypeId, size_t, Ptr<const AttributeValue>>> m_values;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SAVED_DEFAULTS_H
