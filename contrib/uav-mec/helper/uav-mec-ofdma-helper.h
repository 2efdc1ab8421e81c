// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OFDMA_HELPER_H
#define UAV_MEC_OFDMA_HELPER_H

#include "ns3/attribute-construction-list.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/object-factory.h"
#include "ns3/trace-helper.h"
#include "ns3/uav-mec-effects.h"

#include <functional>
#include <vector>

namespace ns3::uavmec
{

struct CellSettings;

/**
 * \ingroup uav-mec
 * Builds the OFDMA cell of one UAV and its UDs, and traces its devices.
 */
class OfdmaHelper : public PcapHelperForDevice, public AsciiTraceHelperForDevice
{
  public:
    OfdmaHelper();

    /// Sets an attribute of ns3::uavmec::OfdmaChannel.
    void SetChannelAttribute(const std::string& name, const AttributeValue& value);
    /// Sets an attribute of ns3::uavmec::OfdmaNetDevice.
    void SetDeviceAttribute(const std::string& name, const AttributeValue& value);
    /// Gives each device a RateErrorModel that loses frames with this probability.
    void SetPacketLoss(double probability);
    /// Every frame that ends in [start, end) is lost.
    void AddOutage(const Time& start, const Time& end);

    /**
     * Makes a channel, and gives each node a device on it and a Radio. The UAV's device comes
     * first. Without the effect drift, each mean gain is held for holdTime.
     */
    NetDeviceContainer Install(const Ptr<Node>& uav,
                               const NodeContainer& uds,
                               const Effects& effects = {},
                               const Time& holdTime = Seconds(1)) const;

    /// Fixes the random streams of the devices of one Install and their channel. Returns how many.
    static int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

  private:
    friend class Installation;
    friend class ScriptResults;
    friend class UavMecHelper;

    /// Throws InputError between the first and the last step of the UavMecHelper that owns it.
    void CheckNoSteps(const char* caller) const;

    /// A cell for each UAV, with all UDs in each. The UAVs' devices come first. adjust may
    /// be empty, and else changes the settings of the cell with that number.
    NetDeviceContainer InstallCells(const NodeContainer& uavs,
                                    const NodeContainer& uds,
                                    const Effects& effects,
                                    const Time& holdTime,
                                    const std::function<void(size_t, CellSettings&)>& adjust) const;

    /// Gives the device a RateErrorModel, if frames are to be lost.
    void AddPacketLoss(const Ptr<NetDevice>& device) const;

    bool HasFaults() const
    {
        return m_packetLoss > 0 || !m_outages.empty();
    }

    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;
    void EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                             std::string prefix,
                             Ptr<NetDevice> device,
                             bool explicitFilename) override;

    ObjectFactory m_channel;
    AttributeConstructionList m_channelAttributes; ///< the factory's, which it does not show
    ObjectFactory m_device;
    bool m_inSteps{false};
    double m_packetLoss{0};
    std::vector<std::pair<Time, Time>> m_outages;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_OFDMA_HELPER_H
