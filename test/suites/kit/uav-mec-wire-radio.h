// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIRE_RADIO_H
#define UAV_MEC_WIRE_RADIO_H

#include "ns3/uav-mec-radio.h"

namespace ns3::uavmec
{

/// A radio over a wire that ignores the grants.
class WireRadio : public Radio
{
  public:
    explicit WireRadio(const Ptr<NetDevice>& device)
        : m_device(PeekPointer(device))
    {
    }

    Ptr<Bearer> Open(Ipv4Address /* peer */, const std::optional<Claim>& /* claim */) override
    {
        return Create<Wire>();
    }

    void SetTxPower(double /* watts */) override
    {
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return m_device;
    }

    Band GetBand() const override
    {
        return {4e6, 1e-12, false};
    }

    Gains GetGains(Ipv4Address /* peer */) override
    {
        return {1, 1};
    }

  protected:
    class Wire : public Bearer
    {
        void Label(Packet& /* datagram */) const override
        {
        }

        bool HasRoom() const override
        {
            return true;
        }

        bool IsIdle() const override
        {
            return true;
        }

        double GetEnergy() const override
        {
            return 0;
        }

        void Close() override
        {
        }
    };

  private:
    NetDevice* m_device;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_WIRE_RADIO_H
