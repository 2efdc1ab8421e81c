// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_UE_RADIO_H
#define UAV_MEC_LTE_UE_RADIO_H

#include "uav-mec-lte-radio.h"

#include "ns3/lte-ue-net-device.h"

namespace ns3::uavmec
{

/// A UD's Radio over LTE.
class UeRadio : public LteRadio
{
  public:
    UeRadio(LteUeNetDevice* device, LteUplink* uplink);

  protected:
    bool IsAttached(uint32_t ud) const override
    {
        return HasBearers(ud);
    }

    LteUeNetDevice* m_ue;
    LteUplink* m_uplink; ///< the scheduler of its cell

  private:
    void OnBearer(uint64_t imsi, uint16_t cellId, uint16_t rnti, uint8_t id);
    void Receive(Ptr<Packet> datagram);
    void SendOnBearer(uint32_t ud, uint8_t bearer, const Ptr<Packet>& datagram) override;
    /// The claim reaches the scheduler at once, as do ns-3's own messages of bearer set-up.
    void OnClaim(const Claim& claim) override;
    void SetDevicePower(double watts) override;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_UE_RADIO_H
