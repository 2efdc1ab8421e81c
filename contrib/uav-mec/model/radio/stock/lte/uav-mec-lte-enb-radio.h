// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_ENB_RADIO_H
#define UAV_MEC_LTE_ENB_RADIO_H

#include "uav-mec-lte-radio.h"

#include "ns3/lte-common.h"
#include "ns3/lte-enb-net-device.h"
#include "ns3/net-device-container.h"

namespace ns3::uavmec
{

/// A site's Radio over LTE. It sets up the bearers of each UE that connects.
class EnbRadio : public LteRadio
{
  public:
    /// The UEs are in the order of the UDs.
    EnbRadio(LteEnbNetDevice* device, const NetDeviceContainer& ues, double watts);

    /// The uplink scheduler of an eNodeB.
    static LteUplink& GetUplink(const LteEnbNetDevice& device);

  protected:
    bool IsAttached(uint32_t ud) const override;
    /// Takes over the bearers that a UE has here.
    void Admit(uint64_t imsi, uint16_t rnti);

    /// A datagram has come on one of LTE's two bearers.
    virtual void OnDatagram(const Ptr<Packet>& datagram, uint8_t /* bearer */)
    {
        Deliver(datagram);
    }

    struct UeLink
    {
        std::optional<uint32_t> ud;
        bool failed{false}; ///< its last transport block
    };

    LteEnbNetDevice* m_enb;
    std::map<uint16_t, UeLink> m_links; ///< by RNTI

  private:
    void OnBlock(PhyReceptionStatParameters block);
    /// The MAC has the measurement as the subframe after the block begins.
    void OnMeasured(const UlDciListElement_s& grant, double sinr);
    void OnConnected(uint64_t imsi, uint16_t cellId, uint16_t rnti);
    void SetUpBearers(uint64_t imsi, uint16_t rnti);
    void Receive(Ptr<Packet> datagram);
    void SendOnBearer(uint32_t ud, uint8_t bearer, const Ptr<Packet>& datagram) override;

    /// A site's power is its cell's DownlinkPower.
    void SetDevicePower(double /* watts */) override
    {
    }

    std::map<uint64_t, uint32_t> m_udOfImsi;
    std::vector<uint16_t> m_rntis; ///< by UD
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_ENB_RADIO_H
