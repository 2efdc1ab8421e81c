// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ofdma-settings.h"

#include "uav-mec-ofdma-channel.h"

#include "ns3/uav-mec-air-to-ground-loss-model.h"

namespace ns3::uavmec
{

namespace
{
/// ns-3 fills it as it would the channel, since each attribute's accessor needs only the settings.
class BareSettings : public ObjectBase, public OfdmaSettings
{
  public:
    void Read(const AttributeConstructionList& attributes)
    {
        ConstructSelf(attributes);
        AddDefaultModels();
    }

    TypeId GetInstanceTypeId() const override
    {
        return OfdmaChannel::GetTypeId();
    }
};
} // namespace

void
OfdmaSettings::AddDefaultModels()
{
    // Not the attribute's default: ConfigStore would build that before it has loaded its defaults.
    if (!loss)
    {
        loss = CreateObject<AirToGroundLossModel>();
    }
    if (!delay)
    {
        delay = CreateObject<ConstantSpeedPropagationDelayModel>();
    }
}

std::shared_ptr<CellSettings>
ReadCellSettings(const AttributeConstructionList& attributes)
{
    auto settings = std::make_shared<BareSettings>();
    settings->Read(attributes);
    return settings;
}

} // namespace ns3::uavmec
